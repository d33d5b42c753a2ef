/* oneway-cli: the solver without a display. */
#include "cli/cli.h"

#include "formats/read/open.h"

static const OwCommand commands[] = {
    {"check", N_("Print one layout, or why there is none"),
     " seconds hide-mirrors memory json each ", FALSE, ow_command_check},
    {"list", N_("Print the layouts, one a line"),
     " limit skip shard order-by show seconds hide-mirrors steady memory ", FALSE, ow_command_list},
    {"count", N_("Print the number of layouts"),
     " by by-road estimate seconds hide-mirrors memory json each ", FALSE, ow_command_count},
    {"sample", N_("Print layouts drawn at random"),
     " limit varied show seconds hide-mirrors seed memory ", FALSE, ow_command_sample},
    {"roads", N_("Print the road that each digit stands for"), " ", FALSE, ow_command_roads},
    {"score", N_("Print the measures of a layout"),
     " layout layouts show neighbourhood exact json ", FALSE, ow_command_score},
    {"flows", N_("Print the traffic on every road"), " layout gap json ", FALSE, ow_command_flows},
    {"best", N_("Print the best layout found by a measure"),
     " by neighbourhood seconds seed memory json each ", FALSE, ow_command_best},
    {"front", N_("Print the best trade-offs between two measures"),
     " by neighbourhood seconds hide-mirrors seed memory json ", FALSE, ow_command_front},
    {"suggest", N_("Print the few changes that cut shortcuts or congestion most"),
     " by neighbourhood changes allow max-detour layout apply seconds seed json ", FALSE,
     ow_command_suggest},
    {"repair", N_("Print the fewest roads to make two-way so that a layout exists"),
     " reverse json ", FALSE, ow_command_repair},
    {"export", N_("Write a layout in the format that the ending of OUT names"),
     " layout first order-by hide-mirrors seconds memory neighbourhood extent paper title show "
     "style ",
     TRUE, ow_command_export},
    {"report", N_("Write a PDF report on the chosen layouts and plans"),
     " layout neighbourhood paper title seconds ", TRUE, ow_command_report},
};

static void
print_help(void)
{
    ow_output_line(
        _("Usage: oneway-cli COMMAND FILE [OPTION…]\n\n"
          "Finds the ways to direct the one-way roads of a network. A layout is printed as\n"
          "one digit for each such road, in file order: 0 forward, 1 backward.\n"
          "FILE may be - for standard input.\n\nCommands:"));
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autofree char *line =
            g_strdup_printf("  %-9s%s", commands[i].name, _(commands[i].summary));
        ow_output_line(line);
    }
    ow_output_line(_("\nFor a command's options: oneway-cli COMMAND --help\n"
                     "Exit status: 0 done, 1 the network has no layout, 2 bad input or usage,\n"
                     "3 no layout that meets the conditions was found in the time."));
}

static OwExit
run_command(OwCall *call, const OwCommand *command, char **arguments)
{
    if (!ow_call_parse(call, command, arguments))
        return OW_EXIT_BAD_INPUT;
    if (call->options.each)
        return ow_call_run_each(call, command);
    return ow_call_open(call, command) ? command->run(call) : OW_EXIT_BAD_INPUT;
}

static OwExit
run(OwCall *call, char **arguments)
{
    const char *name = arguments[0] ? arguments[0] : "";

    if (g_strv_contains((const char *const[]){"--help", "-h", "help", NULL}, name)) {
        print_help();
        return OW_EXIT_DONE;
    }
    if (strcmp(name, "--version") == 0) {
        ow_output_line("oneway-cli " OW_VERSION);
        return OW_EXIT_DONE;
    }
    for (const OwCommand *command = commands; command < commands + G_N_ELEMENTS(commands);
         command++)
        if (strcmp(name, command->name) == 0)
            return run_command(call, command, arguments);

    if (*name)
        ow_call_refuse(call, _("“%s” is not a command; see oneway-cli --help"), name);
    else
        ow_call_refuse(call, _("A command is needed; see oneway-cli --help"));
    return OW_EXIT_BAD_INPUT;
}

int
main(int argc, char **argv)
{
    g_auto(OwCall) call = {0};

    ow_init_locale();
    ow_formats_init();
    ow_output_start(&call.progress);

    OwExit status = run(&call, argv + (argc > 0));
    if (!ow_output_finish(call.error ? NULL : &call.error))
        status = OW_EXIT_BAD_INPUT;
    if (call.error)
        ow_output_remark(call.error->message);
    return status;
}
