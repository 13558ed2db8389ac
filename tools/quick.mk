# For R_MAKEVARS_USER: compiles sooner, where only short tests will run the code.
CFLAGS += -O0 -g0
CXXFLAGS += -O0 -g0
CXX11FLAGS += -O0 -g0
CXX14FLAGS += -O0 -g0
CXX17FLAGS += -O0 -g0
CXX20FLAGS += -O0 -g0
