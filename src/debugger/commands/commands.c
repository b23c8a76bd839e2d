#include "debugger/commands/commands.h"

static const char break_details[] =
    "A LOCATION is FILE:LINE, a LINE of the current file, +LINES or -LINES from here, or an "
    "address\n"
    "such as DRAW+3, @@loop or $5000. A plain number is an address if the program has a word "
    "there;\n"
    ":LINE and *ADDRESS leave no doubt. Without a location, the breakpoint goes here.\n\n"
    "    break DRAW\n"
    "    break game.asm:42 if R1 > 19 && [LIVES] == 0";

static const char watch_details[] =
    "Every write counts, even of the value that is there already. A condition sees the machine\n"
    "after the instruction. To find what last wrote a word, watch it and reverse-continue.\n"
    "A register or any other value that can change is watched for changes, which is slower.\n\n"
    "    watch SCORE\n"
    "    watch $200..$213\n"
    "    watch TABLE, 8 if R0 == 0\n"
    "    watch R1\n"
    "    watch [LIVES] > 3";

static const char commands_details[] =
    "The lines up to 'end' are carried out at each of its stops, as far as the first move. If the\n"
    "first is 'silent', the stop is not shown. Without a number, they are for the latest.\n\n"
    "    commands 1\n"
    "    silent\n"
    "    printf \"row %d at $%04X\\n\", R1, R4\n"
    "    continue\n"
    "    end";

static const char print_details[] =
    "Expressions have C's operators, R0 to R7, SP, PC, the flags S Z O C I D, symbols, cycles,\n"
    "instructions, frames, and memory as [ADDRESS]. Numbers are 42, $2A, 0x2A, %101010 or '*'.\n"
    "The functions are signed, signed8, abs, min, max, sqrt and bidecle. The formats are x (hex),\n"
    "d (signed), u (unsigned), t (binary), o (octal), c (character) and a (address).\n"
    "In an IntyBASIC program a variable is its value, and BASIC's operators and names work too.\n\n"
    "    print [SCORE] * 10\n"
    "    print/t R0 & $FF\n"
    "    print hp(i) <> 0 AND CONT1.UP";

static const char examine_details[] =
    "The formats are those of print, s (string) and i (instructions). Without an address, it\n"
    "goes on from the last.\n\n"
    "    x/20 $200\n"
    "    x/s TITLE+1";

static const char set_details[] =
    "A change becomes part of history. Making one in the past discards the future.\n\n"
    "    set R0 = 5\n"
    "    set C = 1\n"
    "    set [LIVES] += 1\n"
    "    set [TABLE] = 1, 2, 3";

static const char press_details[] =
    "The words are 0 to 9, clear and enter; top, lower-left and lower-right; and for the disc n,\n"
    "nne, ne ... nnw, or up, down, left and right. Those after p2 are for the second controller.\n"
    "Input starts with the next frame, and replaces what a script held for later.\n\n"
    "    press enter\n"
    "    hold left top p2 right";

static const char backtrace_details[] =
    "Calls are found by replay. After a long run the oldest are inferred from the stack, and are\n"
    "marked so; `backtrace exact` replays for as long as it takes.";

const command command_table[] = {
    {"continue", "c", "[N]", "run until something stops it, N times", do_continue,
     .repeat = REPEAT_WHOLE, .heading = "Running (Ctrl-C interrupts)"},
    {"step", "s", "[N]", "one line, into calls but over interrupts", do_step,
     .repeat = REPEAT_WHOLE},
    {"next", "n", "[N]", "one line, over calls and inline arguments", do_next,
     .repeat = REPEAT_WHOLE},
    {"stepi", "si", "[N]", "one instruction, or into an interrupt", do_stepi,
     .repeat = REPEAT_WHOLE},
    {"nexti", "ni", "[N]", "one instruction, over calls and interrupts", do_nexti,
     .repeat = REPEAT_WHOLE},
    {"finish", "fin", "", "until the selected frame returns", do_finish, .repeat = REPEAT_WHOLE},
    {"until", "u", "[LOCATION]", "to there in this frame, or out of a loop", do_until,
     COMPLETE_LOCATIONS, REPEAT_WHOLE},
    {"advance", "", "LOCATION", "to there in any frame", do_advance, COMPLETE_LOCATIONS,
     REPEAT_WHOLE},
    {"jump", "j", "LOCATION", "set PC, and continue", do_jump, COMPLETE_LOCATIONS},
    {"next-frame", "nf", "[N]", "to the start of the next video frame", do_next_frame,
     .repeat = REPEAT_WHOLE},
    {"start", "", "", "from the beginning to the program's first line", do_start},
    {"run", "r", "", "from the beginning until something stops it", do_run},

    {"reverse-continue", "rc", "[N]", "back to the last thing that would stop it",
     do_reverse_continue, .repeat = REPEAT_WHOLE, .heading = "Running backwards"},
    {"reverse-step", "rs", "[N]", "back one line, into calls", do_reverse_step,
     .repeat = REPEAT_WHOLE},
    {"reverse-next", "rn", "[N]", "back one line, over calls", do_reverse_next,
     .repeat = REPEAT_WHOLE},
    {"reverse-stepi", "rsi", "[N]", "back one instruction", do_reverse_stepi,
     .repeat = REPEAT_WHOLE},
    {"reverse-nexti", "rni", "[N]", "back one instruction, over calls", do_reverse_nexti,
     .repeat = REPEAT_WHOLE},
    {"reverse-finish", "", "", "back to the call of the selected frame", do_reverse_finish,
     .repeat = REPEAT_WHOLE},
    {"reverse-frame", "rf", "[N]", "back to the start of the video frame before", do_reverse_frame,
     .repeat = REPEAT_WHOLE},
    {"goto", "", "CYCLE", "to any time, without stopping on the way", do_goto},

    {"break", "b", "[LOCATION] [if COND]", "stop before an instruction", do_break,
     COMPLETE_LOCATIONS, .details = break_details, .heading = "Stopping"},
    {"tbreak", "tb", "[LOCATION] [if COND]", "the same, only once", do_tbreak, COMPLETE_LOCATIONS,
     .details = break_details},
    {"watch", "", "ADDR[, N] [if COND]", "stop at a write to memory, or a change of a value",
     do_watch, COMPLETE_SYMBOLS, .details = watch_details},
    {"rwatch", "", "ADDR[, N] [if COND]", "at a read", do_rwatch, COMPLETE_SYMBOLS,
     .details = watch_details},
    {"awatch", "", "ADDR[, N] [if COND]", "at either", do_awatch, COMPLETE_SYMBOLS,
     .details = watch_details},
    {"delete", "d", "[NUMBER...]", "remove these by number, or all", do_delete},
    {"clear", "", "[LOCATION]", "remove the breakpoints there", do_clear, COMPLETE_LOCATIONS},
    {"disable", "dis", "[NUMBER...]", "switch these off, or all", do_disable},
    {"enable", "en", "[NUMBER...]", "switch them on", do_enable},
    {"condition", "", "NUMBER [COND]", "change or remove a condition", do_condition,
     COMPLETE_SYMBOLS},
    {"ignore", "", "NUMBER N", "pass over the next N hits", do_ignore},
    {"commands", "", "[NUMBER]", "give it commands to carry out", do_commands,
     .details = commands_details},
    {"end", "", "", "end those commands", do_end},
    {"catch", "", "[HAZARD...|all]", "stop at faults that only show on hardware", do_catch,
     COMPLETE_HAZARDS, .details = "Without a hazard, it lists them."},
    {"uncatch", "", "[HAZARD...]", "leave off stopping at these, or at all", do_uncatch,
     COMPLETE_HAZARDS},

    {"print", "p", "[/F] EXPR", "show a value in hex and decimal", do_print, COMPLETE_SYMBOLS,
     .details = print_details, .heading = "Looking and changing"},
    {"x", "", "[/NF] [ADDR]", "show N words of memory", do_examine, COMPLETE_SYMBOLS, REPEAT_NAME,
     examine_details},
    {"display", "", "[/F] EXPR", "print it at every stop", do_display, COMPLETE_SYMBOLS},
    {"undisplay", "", "[NUMBER]", "leave off printing that one, or all", do_undisplay},
    {"set", "", "TARGET = EXPR", "change a register, a flag or memory", do_set, COMPLETE_SYMBOLS,
     .details = set_details},
    {"list", "l", "[FIRST[, LAST]|-]", "show source lines", do_list, COMPLETE_LOCATIONS,
     REPEAT_NAME},
    {"disassemble", "", "[/m] [FROM[, END]]", "show a routine, or code up to END or +N",
     do_disassemble, COMPLETE_LOCATIONS},
    {"backtrace", "bt", "[exact] [N]", "show the calls and interrupts that led here", do_backtrace,
     .details = backtrace_details},
    {"where", "", "[exact] [N]", "the same", do_backtrace, .details = backtrace_details},
    {"frame", "f", "[NUMBER]", "select one of them, and show it", do_frame},
    {"up", "", "[N]", "select the caller", do_up, .repeat = REPEAT_WHOLE},
    {"down", "", "[N]", "select the routine that it called", do_down, .repeat = REPEAT_WHOLE},
    {"info", "i", "[TOPIC]", "registers, breakpoints, sprites and more", do_info, COMPLETE_TOPICS},

    {"press", "", "KEY...", "tap keys, buttons or the disc", do_press, COMPLETE_CONTROLS,
     .details = press_details, .heading = "The console"},
    {"hold", "", "KEY...", "hold just these from now on", do_hold, COMPLETE_CONTROLS,
     .details = press_details},
    {"release", "", "", "let go of everything", do_release},
    {"screenshot", "", "FILE.png", "save the last complete picture", do_screenshot, COMPLETE_PATHS},
    {"screenshot-gram", "", "FILE.png", "save a picture of GRAM and the sprites",
     do_screenshot_gram, COMPLETE_PATHS},
    {"reset", "", "", "press the reset button", do_reset},
    {"save", "", "FILE", "write a snapshot, for --load-state", do_save, COMPLETE_PATHS},

    {"source", "", "FILE", "carry out the commands in a file", do_source, COMPLETE_PATHS,
     .heading = "The debugger"},
    {"echo", "", "TEXT", "print text, with \\n for a new line", do_echo},
    {"printf", "", "\"FORMAT\", EXPR...", "print values as %d, %u, %x, %X or %c", do_printf,
     COMPLETE_SYMBOLS},
    {"directory", "", "FOLDER", "look there for source files", do_directory, COMPLETE_PATHS},
    {"help", "h", "[COMMAND]", "list the commands, or explain one", do_help, COMPLETE_COMMANDS},
    {"quit", "q", "", "leave; so does Ctrl-D", do_quit},
    {"exit", "", "", "the same", do_quit},
    {0}};

const command topic_table[] = {
    {"registers", "r", "[NAME...]", "the registers, flags and time", info_registers},
    {"breakpoints", "b", "[NUMBER...]", "breakpoints and watchpoints, with their hits",
     info_breakpoints},
    {"watchpoints", "", "[NUMBER...]", "the same", info_breakpoints},
    {"hazards", "", "", "what `catch` can stop at", info_hazards},
    {"display", "", "", "what is printed at every stop", info_display},
    {"frame", "f", "", "the selected frame's call and return", info_frame},
    {"stack", "s", "[exact] [N]", "the backtrace", do_backtrace},
    {"line", "", "[LOCATION]", "the addresses of a line", info_line},
    {"symbol", "", "ADDR", "the label at an address", info_symbol},
    {"symbols", "", "[TEXT]", "the symbols whose names hold the text", info_symbols},
    {"variables", "", "[TEXT]", "the variables whose names hold the text, with their values",
     info_variables},
    {"sources", "", "", "the source files, and where they were found", info_sources},
    {"history", "", "", "how far back it goes, and its memory", info_history},
    {"sprites", "", "", "the eight sprites", info_sprites},
    {"backtab", "", "", "the background, as text", info_backtab},
    {"gram", "", "[CARD[, N]]", "the cards that are not blank, or these, as text", info_gram},
    {"psg", "", "", "the sound chip's tones, noise and envelope", info_psg},
    {"stic", "", "", "the display's mode, colours and windows", info_stic},
    {"controllers", "", "", "what is held", info_controllers},
    {0}};

const advice advice_table[] = {
    {command_table, "record", "history is always on, so go ahead and reverse"},
    {command_table, "checkpoint", "'print cycles' tells the time, and 'goto' returns to it"},
    {command_table, "when", "'print cycles' tells the time"},
    {command_table, "starti", "'goto 0' goes to the first instruction"},
    {command_table, "kill", "'run' or 'start' begins again"},
    {command_table, "call", "'cp1610 test' calls routines"},
    {command_table, "return", "'finish' runs to the return, and 'set PC = R5' skips there"},
    {command_table, "hbreak", "'break' works in ROM"},
    {command_table, "dprintf", "see 'help commands'"},
    {topic_table, "all-registers", "'info registers' has them all"},
    {topic_table, "address", "'print NAME' shows a label's address"},
    {topic_table, "functions", "try 'info symbols'"},
    {topic_table, "locals", "try 'info registers' or 'info variables'"},
    {topic_table, "args", "try 'info registers' or 'info frame'"},
    {0}};
