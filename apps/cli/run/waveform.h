/* `run --vcd`: the pins over a range of cycles, with the rest of the run at full speed. */
#ifndef CLI_RUN_WAVEFORM_H
#define CLI_RUN_WAVEFORM_H

#include "program/runner.h"
#include "report/vcd_file.h"

/* `range` is the text of --vcd-cycles, or NULL. */
bool waveform_open(vcd_file *vcd, const char *path, const char *range, cp1610_machine *machine,
                   cp1610_error *error);

/* As runner_run, while writing the waveform. */
run_stop waveform_run(vcd_file *vcd, const runner *run, cp1610_error *error);

/* `range` is as above. Says so if the file holds less than the user may think. */
bool waveform_commit(vcd_file *vcd, const char *range, cp1610_machine *machine,
                     cp1610_error *error);

#endif
