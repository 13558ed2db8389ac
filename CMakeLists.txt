# The C library and the C++ headers. The R package does not use this file.
cmake_minimum_required(VERSION 3.18)
file(STRINGS DESCRIPTION version_line REGEX "^Version:")
string(REGEX MATCH "[0-9.]+" version "${version_line}")
project(dispergraph VERSION ${version} LANGUAGES C CXX)

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
option(BUILD_SHARED_LIBS "Build a shared library" ON)
if(NOT CMAKE_BUILD_TYPE AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
find_package(Threads REQUIRED)
include(c/find-igraph.cmake)

add_library(core INTERFACE)
target_compile_features(core INTERFACE cxx_std_17)
target_link_libraries(core INTERFACE Threads::Threads)
target_include_directories(core INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/inst/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

add_library(dispergraph
  c/budget.cpp c/covering.cpp c/dispersion.cpp c/matching.cpp c/settings.cpp c/sparing.cpp)
target_link_libraries(dispergraph PUBLIC dispergraph::igraph PRIVATE core)
target_include_directories(dispergraph PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/c>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
# One unit, so that the solvers are compiled once.
set_target_properties(dispergraph PROPERTIES UNITY_BUILD ON
  VERSION ${PROJECT_VERSION} SOVERSION 0 VISIBILITY_INLINES_HIDDEN ON WINDOWS_EXPORT_ALL_SYMBOLS ON)

add_library(dispergraph::core ALIAS core)
add_library(dispergraph::dispergraph ALIAS dispergraph)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/dispergraph)
install(TARGETS core dispergraph EXPORT targets)
install(FILES c/dispergraph.h TYPE INCLUDE)
install(DIRECTORY inst/include/ TYPE INCLUDE)
install(EXPORT targets NAMESPACE dispergraph:: FILE dispergraph-targets.cmake
  DESTINATION ${config_folder})
write_basic_package_version_file(dispergraph-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES c/dispergraph-config.cmake c/find-igraph.cmake
  ${PROJECT_BINARY_DIR}/dispergraph-config-version.cmake
  DESTINATION ${config_folder})
