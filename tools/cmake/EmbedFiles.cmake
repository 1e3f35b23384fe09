# cmake -DROOT=<folder> -DFILES=<paths below it> -DOUTPUT=<file> -P EmbedFiles.cmake
# Writes one `{"path", R"(text)"},` initializer for each file.
set(initializers "")
foreach(path IN LISTS FILES)
  file(READ "${ROOT}/${path}" text)
  string(APPEND initializers "{\"${path}\", R\"embedded(${text})embedded\"},\n")
endforeach()
file(WRITE "${OUTPUT}" "${initializers}")
