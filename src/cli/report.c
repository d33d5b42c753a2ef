/* The command that writes a report. */
#include "cli/cli.h"

OwExit
ow_command_report(OwCall *call)
{
    ow_call_refuse(call, "There is no report yet");
    return OW_EXIT_BAD_INPUT;
}
