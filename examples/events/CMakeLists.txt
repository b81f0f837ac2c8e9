cmake_minimum_required(VERSION 3.13)
project(events C)

find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBSCHEME REQUIRED IMPORTED_TARGET libscheme)

add_executable(events host.c events.c)
target_link_libraries(events PRIVATE PkgConfig::LIBSCHEME)
