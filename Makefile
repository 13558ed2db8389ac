# `make demo` and `make test` install what they lack. Everything built goes into _build/.

BUILD := $(CURDIR)/_build
export R_LIBS := $(BUILD)/library$(if $(R_LIBS),:$(R_LIBS))
JOBS := 2

HEADERS := $(shell find inst/include -name '*.hpp')
BINDINGS := $(filter-out src/RcppExports.cpp,$(wildcard src/*.cpp))
CPP_TESTS := $(wildcard tests/cpp/*.cpp)
CPP_SOURCES := $(HEADERS) $(BINDINGS) $(wildcard src/*.h tests/cpp/*.?pp bench/*.cpp)
PACKAGE := DESCRIPTION NAMESPACE $(HEADERS) $(wildcard R/* man/* src/*.cpp src/*.h src/Makevars inst/highs/*)

CXXFLAGS ?= -O2
CORE_FLAGS := -std=c++17 -pthread -Iinst/include
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Werror
IGRAPH_FLAGS = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags igraph))
R_FLAGS = $(shell Rscript -e 'cat(paste("-isystem", c(R.home("include"), system.file("include", package = "Rcpp"))))')

.PHONY: demo test test-cpp test-r install lint typecheck check document format highs bench clean

demo: install
	Rscript tools/demo.R _build/demo.png

test: test-cpp test-r

install:
	@sh tools/dependencies.sh package
	@$(MAKE) --no-print-directory $(BUILD)/installed

$(BUILD)/installed: $(PACKAGE)
	MAKEFLAGS=-j$(JOBS) R CMD INSTALL --preclean --clean --library="$(BUILD)/library" .
	@touch "$@"

test-cpp:
	@sh tools/dependencies.sh test
	@$(MAKE) --no-print-directory -j$(JOBS) _build/cpp-tests
	_build/cpp-tests

test-r: install
	@sh tools/dependencies.sh test
	cd tests && NOT_CRAN=true Rscript testthat.R

_build/cpp-tests: $(CPP_TESTS:tests/cpp/%.cpp=_build/cpp/%.o)
	$(CXX) $(CXXFLAGS) -pthread $^ $$(pkg-config --libs igraph) -o $@

_build/cpp/%.o: tests/cpp/%.cpp $(wildcard tests/cpp/*.hpp) $(HEADERS)
	@mkdir -p $(@D)
	$(CXX) $(CXXFLAGS) $(CORE_FLAGS) $(IGRAPH_FLAGS) -c $< -o $@

lint: install
	@sh tools/dependencies.sh develop
	Rscript tools/lint.R
	@clang-format --dry-run --Werror $(CPP_SOURCES)
	@$(MAKE) --no-print-directory -j$(JOBS) $(addprefix tidy/,$(filter %.cpp,$(CPP_SOURCES)))

tidy/%:
	@echo clang-tidy $*
	@clang-tidy --quiet $* -- $(CORE_FLAGS) $(IGRAPH_FLAGS) $(R_FLAGS)

# Each header must also compile by itself.
typecheck: install
	@sh tools/dependencies.sh develop
	Rscript tools/typecheck.R
	@printf '#include "%s"\n' $(HEADERS) | xargs -d '\n' -P $(JOBS) -n 1 sh -c \
	  'echo "$$0" | $(CXX) -x c++ -fsyntax-only -I. $(CORE_FLAGS) $(IGRAPH_FLAGS) $(WARNINGS) -'
	$(CXX) -fsyntax-only $(CORE_FLAGS) $(R_FLAGS) $(WARNINGS) $(BINDINGS)

check:
	@sh tools/dependencies.sh develop
	cd _build && rm -f dispergraph_*.tar.gz && MAKEFLAGS=-j$(JOBS) R CMD build ..
	cd _build && MAKEFLAGS=-j$(JOBS) _R_CHECK_FORCE_SUGGESTS_=false R CMD check --no-manual dispergraph_*.tar.gz
	@! grep -E '^Status:.*(ERROR|WARNING)' _build/dispergraph.Rcheck/00check.log

document:
	@sh tools/dependencies.sh develop
	Rscript tools/document.R

format:
	@clang-format -i $(CPP_SOURCES)

highs:
	@sh tools/dependencies.sh highs

bench: install
	@sh tools/dependencies.sh bench
	for script in $(filter-out bench/helper-%,$(wildcard bench/*.R)); do Rscript $$script || exit 1; done

clean:
	rm -rf _build src/*.o src/*.so
