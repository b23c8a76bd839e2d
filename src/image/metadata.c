#include "image/metadata.h"

static const char *const standard_names[] = {
    "name",         "short_name",   "author",     "game_art_by", "music_by",     "sfx_by",
    "voices_by",    "docs_by",      "concept_by", "box_art_by",  "more_info_at", "publisher",
    "license",      "release_date", "year",       "build_date",  "version",      "description",
    "desc",         "ecs",          "ecs_compat", "voice",       "voice_compat", "intv2",
    "intv2_compat", "kc_compat",    "tv_compat",  "lto_mapper",  "jlp",          "jlp_accel",
    "jlpflash",     "jlp_flash"};

cp_slice cp_standard_variable_name(cp_slice name) {
    for (size_t i = 0; i < CP_COUNT(standard_names); i++) {
        if (cp_equal_ignoring_case(name, standard_names[i])) return cp_slice_of(standard_names[i]);
    }
    return name;
}
