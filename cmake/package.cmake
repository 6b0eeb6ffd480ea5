# `cpack` in the build folder makes a Debian package of what `cmake --install` installs.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The parsecheck authors")
set(CPACK_PACKAGE_DESCRIPTION
    "parsecheck finds wrong answers in parser generators, scanner generators and
regex engines, and shrinks each to a few lines for a bug report. It also
analyzes, compares and tests grammars.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_LIST_DIR}/debian/prerm)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian/conventions.cmake)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Most adapters are in Python, and the first example of --help tests Lark.
set(depends "python3 (>= 3.11)" python3-lark)

# The packages of the other tools, and what a project that links the library needs.
file(READ adapters/tools.json catalogue)
string(REGEX MATCHALL "\"debian\": *\\[[^]]*\\]" suggests "${catalogue}")
string(REGEX MATCHALL "[a-z0-9][a-z0-9.+-]+" suggests "${suggests}")
list(APPEND suggests npm graphviz libgmp-dev libicu-dev libpugixml-dev librapidcheck-dev)
list(REMOVE_ITEM suggests debian python3 ${depends})
list(REMOVE_DUPLICATES suggests)
list(SORT suggests)

list(JOIN depends ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
list(JOIN suggests ", " CPACK_DEBIAN_PACKAGE_SUGGESTS)
include(CPack)
