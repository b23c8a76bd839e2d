/* The names of the variables, and the publishers and people that have codes, are those of Joseph
 * Zbiciak's "Draft Specification for Intellivision ROM Metadata Tag Format" (v0.13, 2019). He
 * compiled the list of people, which comes with it in jzIntv's doc/rom_fmt/. */
#include "image/metadata.h"

const char *const cp_tag_variables[CP_TAG_COUNT][2] = {
    [CP_TAG_TITLE] = {"name"},
    [CP_TAG_PUBLISHER] = {"publisher"},
    [CP_TAG_MORE_INFO] = {"more_info_at"},
    [CP_TAG_RELEASE_DATE] = {"release_date", "year"},
    [CP_TAG_SHORT_TITLE] = {"short_name"},
    [CP_TAG_LICENSE] = {"license"},
    [CP_TAG_DESCRIPTION] = {"description", "desc"},
    [CP_TAG_BUILD_DATE] = {"build_date"},
    [CP_TAG_VERSION] = {"version"},
};

const char *const cp_role_variables[CP_ROLE_COUNT] = {"author",     "game_art_by", "music_by",
                                                      "sfx_by",     "voices_by",   "docs_by",
                                                      "concept_by", "box_art_by"};

const cp_peripheral cp_peripherals[CP_PERIPHERAL_COUNT] = {
    {"ecs_compat", "ecs", CP_TOLERATES, CP_REQUIRES, 0, 6},
    {"voice_compat", "voice", CP_TOLERATES, CP_SUPPORTS, 0, 2},
    {"intv2_compat", "intv2", CP_INCOMPATIBLE, CP_TOLERATES, 1, 0},
    {"kc_compat", NULL, 0, 0, 0, 0},
    {"tv_compat", NULL, 0, 0, 1, 2},
};

static const char *const cartridge_variables[] = {"jlp", "jlp_accel", "jlp_flash", "jlpflash",
                                                  "lto_mapper"};

const char *const cp_coded_publishers[CP_PUBLISHER_COUNT] = {"Mattel Electronics",
                                                             "INTV Corporation",
                                                             "Imagic",
                                                             "Activision",
                                                             "Atarisoft",
                                                             "Coleco",
                                                             "CBS",
                                                             "Parker Brothers",
                                                             "Sears",
                                                             "Sega",
                                                             "Nintendo",
                                                             "Interphase",
                                                             "Digiplay",
                                                             "Dextell",
                                                             "Intellivision, Inc."};

/* The makers of the original cartridges, in the order and spelling that the format fixes. */
/* clang-format off */
const char *const cp_coded_people[CP_PERSON_COUNT] = {
    "Alan Smith", "Andy Sells", "Barcay & Burt", "Bill Fisher", "Bill Goodrich", "Bob Newstadt",
    "Bob Whitehead", "Bob del Principe", "Brett Stutz", "Brian Dougherty", "Carol Shaw",
    "Chris Hawley", "Chris Kingsley", "Chris Markle", "Connie Goldman", "Cory Burton",
    "Crian Cummings", "Daisy Nguyen", "Dale Lynn", "Dan Bass", "Danny Brauer", "Dave Durran",
    "Dave James", "David Crane", "David Rolfe", "David Stifel", "David Warhol", "Dennis Clark",
    "Diane Pershing", "Don Daglow", "Douglas A. Fults", "Eddie Dombrower", "Elain Xenos-Braswell",
    "Eric Wels", "Frank Evans", "Fred Jones", "Gary Johnson", "Gary Kato", "Gavin Claypool",
    "Gene Smith", "George \"The Fat Man\" Sanger", "Glyn Anderson", "Gracie Lantz",
    "Grahame Matthews", "Greg Favor", "Hal Finney", "Jerry Moore", "Ji-Wen Tsao", "Joannie Gerber",
    "Joe Jacobs", "Joe [Ferreira] King", "John Brooks", "John Sohl", "John Tomlinson",
    "Joshua Jeffe", "Judy Mason", "Julie Hoshizaki", "Kai Tran", "Karen (Tanoyuye) McConathy",
    "Karen Elliot", "Karen Nugent", "Karl Morris", "Keith Robinson", "Ken Smith", "Keri Tombazian",
    "Kevin Miller", "Kimo Yap", "Larry Zwick", "Lori Sunahara", "Mark Buchignani", "Mark Buczek",
    "Mark Kennedy", "Mark Urbaniec", "Marvin Mednick", "Mayf Nutter", "Michael Becker",
    "Michelle Mock", "Mike Breen", "Mike Minkoff", "Mike Winans", "Minh Chou Tran", "Mona Theiss",
    "Monique Lujan-Bakerink", "Pamela Dong", "Pat Lewis", "Pat Ransil", "Patrick Schmitz",
    "Patti Dworken", "Patti Glick", "Peggi Decarli", "Peter Allen", "Peter Bergman", "Peter Farson",
    "Peter Kaminski", "Phil Austin", "Phil Proctor", "Ray Kaestner", "Rich O'Keefe", "Rick Koenig",
    "Rick Levine", "Rick Sinatra", "Ron Surratt", "Russ Haft", "Russ Lieblich", "Russ Ludwick",
    "Sam Zalan", "Scot Wegner", "Scott Bishop", "Scott Reynolds", "Scott Robitelle", "Shal Farley",
    "Shatao Lin", "Simonot", "Stephen Willey", "Steve DeFrisco", "Steve Ettinger", "Steve Huston",
    "Steve Montero", "Steve Roney", "Steve Sents", "Tom Loughry", "Tom Priestley", "Tom Soulanille",
    "Tony Pope", "Vladimir Hrycenko", "Wendell Brown", "Wilfredo Aguilar"};
/* clang-format on */

static bool prefer(cp_slice *name, const char *standard) {
    if (!standard || !cp_equal_ignoring_case(*name, standard)) return false;
    *name = cp_slice_of(standard);
    return true;
}

static bool prefer_hardware(cp_slice *name) {
    for (size_t i = 0; i < CP_PERIPHERAL_COUNT; i++) {
        const cp_peripheral *peripheral = &cp_peripherals[i];
        if (prefer(name, peripheral->variable) || prefer(name, peripheral->switch_variable))
            return true;
    }
    for (size_t i = 0; i < CP_COUNT(cartridge_variables); i++) {
        if (prefer(name, cartridge_variables[i])) return true;
    }
    return false;
}

bool cp_is_hardware_variable(cp_slice name) {
    return prefer_hardware(&name);
}

cp_slice cp_standard_variable_name(cp_slice name) {
    for (size_t i = 0; i < CP_TAG_COUNT; i++) {
        prefer(&name, cp_tag_variables[i][0]);
        prefer(&name, cp_tag_variables[i][1]);
    }
    for (size_t i = 0; i < CP_ROLE_COUNT; i++) prefer(&name, cp_role_variables[i]);
    prefer_hardware(&name);
    return name;
}
