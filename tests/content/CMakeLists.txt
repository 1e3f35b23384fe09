add_test(NAME Content.CoversTheBattleApi
         COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/check_api_coverage.py" $<TARGET_FILE:fxdb>)
