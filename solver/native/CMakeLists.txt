cmake_minimum_required(VERSION 3.18)
project(semistable LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(SEMISTABLE_SANITIZE "" CACHE STRING "Sanitizers to build with: address,undefined or thread")

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
nanobind_add_module(_native NOMINSIZE ${sources})
target_include_directories(_native PRIVATE .)
target_compile_options(_native PRIVATE "$<IF:$<CXX_COMPILER_ID:MSVC>,/utf-8;/permissive-;/Zc:lambda,-Wall;-Wextra>")
target_link_libraries(_native PRIVATE Threads::Threads ${CMAKE_DL_LIBS})

if(SEMISTABLE_SANITIZE)
  set(sanitizers -fsanitize=${SEMISTABLE_SANITIZE} -fno-sanitize-recover=all)
  target_compile_options(_native PRIVATE ${sanitizers} -O1 -g -D_GLIBCXX_ASSERTIONS)
  target_link_options(_native PRIVATE ${sanitizers})
endif()

install(TARGETS _native LIBRARY DESTINATION semistable)
