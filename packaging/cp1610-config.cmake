# Defines cp1610::cp1610 and cp1610::cpu, which are static, and the same names with _shared.
include("${CMAKE_CURRENT_LIST_DIR}/cp1610-targets.cmake")
