# The cross build behind prebuilds/, run by `npm run build` on Linux. binding.gyp describes the same addon for
# MSVC; that command copies the sources, definitions and libraries from here to there.
cmake_minimum_required(VERSION 3.21)
project(win-disks LANGUAGES CXX RC)

file(READ package.json PACKAGE)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS package.json)
string(JSON VERSION GET "${PACKAGE}" version)
string(REGEX MATCH "^([0-9]+)\\.([0-9]+)\\.([0-9]+)" _ "${VERSION}")

file(GLOB_RECURSE SOURCES CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" cpp/*.cc cpp/*.rc)
add_library(win-disks MODULE ${SOURCES})
set_target_properties(win-disks PROPERTIES PREFIX "" SUFFIX ".node" DEFINE_SYMBOL "")

target_include_directories(win-disks PRIVATE cpp)
target_include_directories(win-disks SYSTEM PRIVATE "${NODE_API_HEADERS}" ${CMAKE_JS_INC})

target_compile_definitions(win-disks PRIVATE
  NAPI_VERSION=8
  NAPI_CPP_EXCEPTIONS
  NODE_ADDON_API_CPP_EXCEPTIONS_ALL        # std::bad_alloc and its kin become JavaScript errors
  NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS  # a worker that is being ended can take no error
  NODE_ADDON_API_DISABLE_DEPRECATED
  UNICODE
  _UNICODE
  NOMINMAX
  WIN32_LEAN_AND_MEAN
  _WIN32_WINNT=0x0a00
  VERSION_TEXT=${VERSION}                  # these four are for version.rc
  VERSION_MAJOR=${CMAKE_MATCH_1}
  VERSION_MINOR=${CMAKE_MATCH_2}
  VERSION_PATCH=${CMAKE_MATCH_3}
)

# With the checkout's path mapped away, every checkout builds the same bytes.
target_compile_options(win-disks PRIVATE -Os -Wall -Wextra -Werror "-ffile-prefix-map=${PROJECT_SOURCE_DIR}=.")

# As in node-gyp's builds. With type information, each lambda in a std::function would leave its long name behind.
target_compile_options(win-disks PRIVATE -fno-rtti)

# zig keeps frame pointers, which x64 Windows does not need and which make the binary a twentieth larger. arm64's ABI asks
# for them.
if(ZIG_ARGUMENTS MATCHES "-target x86_64")
  target_compile_options(win-disks PRIVATE -fomit-frame-pointer)
endif()

# Control Flow Guard. zig has no option for the linker's half, which the linker also takes from the variable LINK.
target_compile_options(win-disks PRIVATE -mguard=cf)
set_target_properties(win-disks PROPERTIES CXX_LINKER_LAUNCHER "env;LINK=/guard:cf")

# Reading these takes longer than compiling most files. binding.gyp does without, so a file must still include its own.
target_precompile_headers(win-disks PRIVATE
  <algorithm> <atomic> <chrono> <condition_variable> <deque> <functional> <map> <memory> <mutex> <optional> <span>
  <string> <thread> <unordered_map> <unordered_set> <vector> <windows.h>
)

# The other libraries load when they are first needed: see cpp/win32/libraries.h.
target_link_libraries(win-disks PRIVATE advapi32)

file(GENERATE OUTPUT description.txt CONTENT "${SOURCES}
$<TARGET_PROPERTY:win-disks,COMPILE_DEFINITIONS>
$<TARGET_PROPERTY:win-disks,LINK_LIBRARIES>
")
