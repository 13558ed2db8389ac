# For CMAKE_TOOLCHAIN_FILE: builds HiGHS sooner, by reading its headers once for many files.
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 64)
