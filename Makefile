# `make demo` and `make test` install what they lack. Everything built goes into _build/.

BUILD := $(CURDIR)/_build
export R_LIBS := $(BUILD)/library$(if $(R_LIBS),:$(R_LIBS))
export JOBS ?= 2

HEADERS := $(shell find inst/include -name '*.hpp')
BINDINGS := $(filter-out src/RcppExports.cpp,$(wildcard src/*.cpp))
C_LIBRARY := $(wildcard c/*.cpp)
SOLVER_BINDINGS := $(wildcard src/core_*.h)
# The tests of the packing solver come last, since its names would clash with those of the others.
PACKING_TESTS := $(wildcard tests/cpp/test_packing_*.cpp)
CPP_TESTS := tests/cpp/main.cpp $(filter-out $(PACKING_TESTS),$(wildcard tests/cpp/test_*.cpp)) \
  $(PACKING_TESTS)
CPP_SOURCES := $(HEADERS) $(BINDINGS) \
  $(wildcard src/*.h c/*.h c/*.?pp tests/cpp/*.?pp tests/users/*/*.c tests/users/*/src/*.cpp bench/*.cpp)
PACKAGE := DESCRIPTION NAMESPACE $(HEADERS) $(wildcard R/* man/* src/*.cpp src/*.h src/Makevars inst/checker/* inst/extdata/* inst/highs/* inst/CITATION)
TARBALL_SOURCES := $(PACKAGE) .Rbuildignore $(shell find inst -type f) \
  $(wildcard vignettes/*.Rmd tests/*.R tests/testthat/*.R tests/testthat/*/*)

CXXFLAGS ?= -O2
export MINGW ?= x86_64-w64-mingw32-g++-posix
CORE_FLAGS := -std=c++17 -pthread -Iinst/include
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Werror
IGRAPH_FLAGS = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags igraph))
# Plain words that <windows.h> takes for macros. As `@`, any use of one is an error.
WINDOWS_MACROS := $(foreach word,near far small hyper interface pascal cdecl IN OUT OPTIONAL CONST \
  ERROR DELETE ABSOLUTE RELATIVE DIFFERENCE INFINITE IGNORE STRICT,-D$(word)=@)
# Files as one unit, so that the solvers are compiled once.
joined = $(addprefix -include ,$(1)) -x c++ /dev/null
NEWEST ?= $(BUILD)/newest/env
R_FLAGS = $(shell Rscript -e 'cat(paste("-isystem", c(R.home("include"), system.file("include", package = "Rcpp"))))')

.PHONY: demo install tarball test test-cpp test-r test-r-debian test-long test-users \
  test-sanitizers test-mutations test-igraph-current test-windows lint layout lintr tidy-tests \
  tidy-bindings tidy-others typecheck analysis headers public-headers check check-bare \
  check-newest site document format highs suggested bench clean

demo: install
	@sh tools/dependencies.sh demo
	Rscript tools/demo.R _build/demo.png

test: test-cpp test-r

install:
	@sh tools/dependencies.sh package
	@$(MAKE) --no-print-directory $(BUILD)/installed

$(BUILD)/installed: $(PACKAGE)
	MAKEFLAGS=-j$(JOBS) R CMD INSTALL --preclean --clean --library="$(BUILD)/library" .
	@touch "$@"

tarball:
	@sh tools/dependencies.sh develop
	@$(MAKE) --no-print-directory _build/tarball/built

_build/tarball/built: $(TARBALL_SOURCES)
	@rm -rf $(@D) && mkdir -p $(@D)
	cd $(@D) && MAKEFLAGS=-j$(JOBS) sh "$(CURDIR)/tools/build.sh" "$(CURDIR)"
	@touch $@

test-cpp:
	@sh tools/dependencies.sh test
	$(CXX) -fsyntax-only $(CORE_FLAGS) $(IGRAPH_FLAGS) tests/cpp/public_names.cpp
	@$(MAKE) --no-print-directory _build/cpp-tests
	_build/cpp-tests

test-r: install
	@sh tools/dependencies.sh test
	cd tests && NOT_CRAN=true Rscript testthat.R

# Run before `make suggested`, it shows that these files skip what Debian has no package for.
test-r-debian: install
	@sh tools/dependencies.sh test
	cd tests && NOT_CRAN=true Rscript -e \
	  'testthat::test_check("dispergraph", filter = commandArgs(TRUE), stop_on_warning = TRUE)' \
	  "^($$(grep -lE 'sfnetwork|dodgr|leaflet' testthat/test-*.R | sed 's/^testthat.test-//; s/.R$$//' | paste -sd '|'))$$"

LONG_TESTS := sf-routes checker prove proof properties file-table fuzz steps text cpp

test-long: install
	@sh tools/dependencies.sh test
	@$(MAKE) --no-print-directory -k -j$(JOBS) $(addprefix long/,$(LONG_TESTS))

long/%: export DISPERGRAPH_CASES := 100000
long/cpp: _build/cpp-tests
	_build/cpp-tests --test-suite=properties
long/%: install
	cd tests && NOT_CRAN=true Rscript -e 'testthat::test_check("dispergraph", filter = "$*")'

test-users: user/c user/linking user/tarball user/git

user/linking: install
user/tarball: tarball
user/%:
	@sh tools/dependencies.sh develop
	sh tests/users/run.sh $*

test-sanitizers:
	@sh tools/dependencies.sh develop
	@$(MAKE) --no-print-directory -j$(JOBS) sanitize/address,undefined sanitize/thread

sanitize/%:
	@$(MAKE) --no-print-directory CXX=clang++ _build/$*-tests \
	  CXXFLAGS="-O1 -gline-tables-only -fsanitize=$* -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS"
	@# The runtimes of older compilers crash at random under wide address randomisation.
	$$(setarch -R true 2>/dev/null && echo setarch -R) _build/$*-tests

test-mutations: install
	@sh tools/dependencies.sh test
	sh tests/mutations.sh

test-igraph-current: install
	@sh tools/dependencies.sh test
	@mkdir -p _build/igraph-current
	MAKEFLAGS=-j$(JOBS) Rscript tools/install-current-igraph.R _build/igraph-current
	cd tests && R_LIBS="$(BUILD)/igraph-current:$(R_LIBS)" NOT_CRAN=true Rscript testthat.R

test-windows:
	@sh tools/dependencies.sh windows
	@$(MAKE) --no-print-directory headers CXX="$(MINGW) -include windows.h" WINDOWS_MACROS=
	$(MINGW) -fsyntax-only -include windows.h $(CORE_FLAGS) $(IGRAPH_FLAGS) $(WARNINGS) \
	  $(call joined,$(C_LIBRARY))
	@$(MAKE) --no-print-directory _build/windows/tests.exe
	$(MINGW) -x c -static tests/users/windows/rscript.c -o _build/windows/Rscript.exe
	sh tests/users/windows/run.sh "$(BUILD)/windows"

# There is no igraph to link with. Of this system's headers, only doctest's may be seen.
_build/windows/tests.exe: $(wildcard tests/cpp/*.?pp) $(HEADERS)
	@mkdir -p $(@D)/doctest
	cp "$$(echo '#include <doctest/doctest.h>' | g++ -x c++ -M - | grep -o '[^ ]*/doctest[.]h')" $(@D)/doctest
	$(MINGW) $(CXXFLAGS) $(CORE_FLAGS) -isystem $(@D) -static -Wa,-mbig-obj \
	  $(call joined,windows.h $(filter-out %/test_igraph.cpp,$(CPP_TESTS))) -o $@

_build/%-tests: $(wildcard tests/cpp/*.?pp) $(HEADERS)
	@mkdir -p $(@D)
	$(CXX) $(CXXFLAGS) $(CORE_FLAGS) $(IGRAPH_FLAGS) $(call joined,$(CPP_TESTS)) \
	  $$(pkg-config --libs igraph) -o $@

lint: install
	@sh tools/dependencies.sh develop
	@$(MAKE) --no-print-directory -j$(JOBS) layout tidy-tests lintr tidy-bindings tidy-others

layout:
	@clang-format --dry-run --Werror $(CPP_SOURCES)

lintr:
	Rscript tools/lint.R

TIDY_FLAGS = $(CORE_FLAGS) $(IGRAPH_FLAGS)
JOINED_TESTS := $(filter tests/cpp/test_%,$(CPP_TESTS))

tidy-tests:
	sh tools/tidy.sh "$(TIDY_FLAGS) -Itests/cpp" $(JOINED_TESTS)

tidy-bindings: $(addprefix tidy/,$(filter-out src/unit_%,$(BINDINGS)))
	sh tools/tidy.sh "$(TIDY_FLAGS) $(R_FLAGS) -Isrc" $(SOLVER_BINDINGS)

SINGLE_SOURCES := $(filter-out $(JOINED_TESTS) $(BINDINGS) $(C_LIBRARY),$(filter %.cpp %.c,$(CPP_SOURCES)))

tidy-others: $(addprefix tidy/,$(SINGLE_SOURCES))
	sh tools/tidy.sh "$(TIDY_FLAGS) -Ic" $(C_LIBRARY)

tidy/%:
	@echo clang-tidy $*
	@clang-tidy --quiet $* -- $(if $(filter %.c,$*),-Ic $(IGRAPH_FLAGS),$(TIDY_FLAGS) $(R_FLAGS))

typecheck: install
	@sh tools/dependencies.sh develop
	@$(MAKE) --no-print-directory headers
	@$(MAKE) --no-print-directory -j$(JOBS) analysis warnings/g++ warnings/clang++

analysis:
	Rscript tools/typecheck.R
	Rscript tools/floors.R

warnings/%:
	$* -fsyntax-only $(CORE_FLAGS) $(R_FLAGS) $(IGRAPH_FLAGS) $(WARNINGS) $(BINDINGS) \
	  tests/cpp/public_names.cpp
	$* -fsyntax-only $(CORE_FLAGS) $(IGRAPH_FLAGS) $(WARNINGS) $(call joined,$(C_LIBRARY))
	$* -x c -std=c99 -fsyntax-only $(IGRAPH_FLAGS) $(WARNINGS) c/dispergraph.h

# The headers must compile, also among the macros of Windows: all together, and each by itself.
SYNTAX = $(CXX) -x c++ -fsyntax-only -I. $(CORE_FLAGS) $(IGRAPH_FLAGS) $(WARNINGS) $(WINDOWS_MACROS)
each_alone = printf '\#include "%s"\n' $(1) | \
  xargs -d '\n' -P $(JOBS) -n 1 sh -c 'echo "$$0" | $(SYNTAX) -'

headers: public-headers
	@$(call each_alone,$(HEADERS))

public-headers:
	@$(SYNTAX) $(call joined,$(HEADERS))
	@$(call each_alone,$(addprefix dispergraph/support/,errors.hpp workers.hpp))
	@for entry in dispergraph.hpp dispergraph/igraph.hpp; do \
	  $(SYNTAX) -DENTRY="<$$entry>" tests/cpp/after_windows.hpp || exit 1; done

check: suggested tarball
	sh tools/check.sh _build/check _build/tarball/*.tar.gz $(CHECK_FLAGS)

check-bare: suggested tarball
	_R_CHECK_DEPENDS_ONLY_=true sh tools/check.sh _build/check-bare _build/tarball/*.tar.gz

check-newest:
	sh tools/check-newest.sh "$(NEWEST)"

site: install
	@sh tools/dependencies.sh develop
	Rscript tools/site.R

document:
	@sh tools/dependencies.sh develop
	Rscript tools/document.R

format:
	@clang-format -i $(CPP_SOURCES)

highs:
	@sh tools/dependencies.sh highs

suggested:
	@sh tools/dependencies.sh suggested

bench: install
	@sh tools/dependencies.sh bench
	for script in $(filter-out bench/helper-%,$(wildcard bench/*.R)); do Rscript $$script || exit 1; done

clean:
	rm -rf _build src/*.o src/*.so
