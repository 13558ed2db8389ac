# For R_MAKEVARS_USER: builds other people's packages sooner, where only tests will run them.
CFLAGS += -O1 -g0
CXXFLAGS += -O1 -g0
CXX11FLAGS += -O1 -g0
CXX14FLAGS += -O1 -g0
CXX17FLAGS += -O1 -g0
CXX20FLAGS += -O1 -g0
