# CPack's package for Windows: a zip that runs wherever it is unpacked.
set(CPACK_GENERATOR ZIP)
set(CPACK_PACKAGE_FILE_NAME "fxdb-${PROJECT_VERSION}-windows-x64")
set(CPACK_PRE_BUILD_SCRIPTS "")
