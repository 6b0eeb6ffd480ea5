# The program finds its adapters and helpers beside itself, so they all go into one folder, and
# bin/ has a relative link. No path of the prefix is recorded, and it can be moved.
include(GNUInstallDirs)
set(home ${CMAKE_INSTALL_LIBEXECDIR}/parsecheck)
set(staged ${PROJECT_BINARY_DIR}/staged)

# The libraries may lie outside the loader's path, as after an installation without root.
# The archive brings its own in lib/. The older kind of tag also serves what those libraries load.
set_target_properties(parsecheck PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON INSTALL_RPATH $ORIGIN/lib)
target_link_options(parsecheck PRIVATE LINKER:--disable-new-dtags)
install(TARGETS parsecheck DESTINATION ${home})
file(RELATIVE_PATH program
     ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/parsecheck/parsecheck)
file(MAKE_DIRECTORY ${staged}/bin)
file(CREATE_LINK ${program} ${staged}/bin/parsecheck SYMBOLIC)
install(DIRECTORY ${staged}/bin/ TYPE BIN)

install(DIRECTORY adapters DESTINATION ${home} USE_SOURCE_PERMISSIONS
        REGEX "/(__pycache__|node_modules|eslint\\.config\\.js|tools\\.json)$" EXCLUDE)

# These carry out --install.
install(PROGRAMS scripts/with-tools DESTINATION ${home}/scripts)
install(DIRECTORY scripts/lib DESTINATION ${home}/scripts)

# Some tools are made by a script, which an installation does not have.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS adapters/tools.json)
file(READ adapters/tools.json catalogue)
string(REGEX REPLACE "(\"script\": *\")([^\"]*)"
       "\\1get the source of parsecheck, run its \\2, and install from there" catalogue "${catalogue}")
file(WRITE ${staged}/tools.json "${catalogue}")
install(FILES ${staged}/tools.json DESTINATION ${home}/adapters)

# These come from separate builds with other compilers. The program looks for them beside itself.
foreach(helper fuzz proved)
  install(PROGRAMS ${PROJECT_SOURCE_DIR}/build/${helper}/parsecheck-${helper}
          DESTINATION ${home}/${helper} OPTIONAL)
endforeach()

# The man page and the completions come from the program's table of commands, and name the tools.
set_property(TARGET parsecheck APPEND PROPERTY LINK_DEPENDS ${PROJECT_SOURCE_DIR}/adapters/tools.json)
function(install_generated kind path)
  get_filename_component(folder ${path} DIRECTORY)
  get_filename_component(name ${path} NAME)
  add_custom_command(TARGET parsecheck POST_BUILD VERBATIM
                     COMMAND ${CMAKE_COMMAND} -E env --unset=PARSECHECK_ADAPTERS
                             $<TARGET_FILE:parsecheck> --generate ${kind} > ${staged}/${name})
  install(FILES ${staged}/${name} DESTINATION ${folder})
endfunction()

install_generated(man ${CMAKE_INSTALL_MANDIR}/man1/parsecheck.1)
install_generated(bash ${CMAKE_INSTALL_DATADIR}/bash-completion/completions/parsecheck)
install_generated(zsh ${CMAKE_INSTALL_DATADIR}/zsh/site-functions/_parsecheck)
install_generated(fish ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d/parsecheck.fish)

install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS)
install(DIRECTORY corpus/tools DESTINATION ${CMAKE_INSTALL_DOCDIR}/corpus)
