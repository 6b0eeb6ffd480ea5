# A project that builds parsecheck as a part of itself may have some of these already.
find_package(Boost 1.81 CONFIG REQUIRED)
if(NOT TARGET nlohmann_json::nlohmann_json)
  find_package(nlohmann_json CONFIG REQUIRED)
endif()
if(NOT TARGET rapidcheck)
  find_package(rapidcheck CONFIG REQUIRED)
endif()
find_package(PkgConfig REQUIRED)
pkg_check_modules(parsecheck_gmp REQUIRED IMPORTED_TARGET gmpxx)
pkg_check_modules(parsecheck_icu REQUIRED IMPORTED_TARGET icu-uc)
pkg_check_modules(parsecheck_pugixml REQUIRED IMPORTED_TARGET pugixml)

# The versions of fmt differ in their interface, and can be linked side by side. So we always use
# the system's, under another target name if the enclosing project has taken the usual one.
if(TARGET fmt::fmt)
  pkg_check_modules(parsecheck_fmt REQUIRED NO_CMAKE_PATH IMPORTED_TARGET fmt)
  set(fmt_target PkgConfig::parsecheck_fmt)
  set(fmt_library ${parsecheck_fmt_LINK_LIBRARIES})
else()
  find_package(fmt CONFIG REQUIRED)
  set(fmt_target fmt::fmt)
  get_target_property(fmt_library fmt::fmt LOCATION)
endif()
