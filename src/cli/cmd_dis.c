#include "cli/cli.h"

int cmd_dis(int argc, char **argv) {
    (void)argc;
    return cli_error("'%s' is not built yet", argv[0]);
}
