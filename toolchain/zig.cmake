# Cross-compiles for Windows with zig. scripts/native/cmake.js gives the compilers, and ZIG_ARGUMENTS.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_CXX_COMPILER_ARG1 "${ZIG_ARGUMENTS}")

# CMake's probes would link with other flags, and for each set of flags zig spends minutes on another C++ runtime.
set(CMAKE_CXX_COMPILER_ID_RUN TRUE)
set(CMAKE_CXX_COMPILER_FORCED TRUE)
set(CMAKE_CXX_COMPILER_ID Clang)
set(CMAKE_CXX_FLAGS_RELEASE "" CACHE STRING "ZIG_ARGUMENTS sets the optimization")
set(CMAKE_CXX_STANDARD_LIBRARIES "" CACHE STRING "zig adds those that its runtime needs")

# A .res file suits any architecture, which windres' object files do not. zig's own rc would first compile itself.
set(CMAKE_RC_OUTPUT_EXTENSION .res)
set(CMAKE_RC_FLAGS_INIT "-O res")
