/* A report on paper: a summary, today's map, each proposal, and how the figures were found. */
#pragma once

#include "render/page/paper.h"
#include "report/report.h"

/* The contents of a PDF file, for the caller to unref. NULL if the work is cancelled. */
GBytes *ow_report_to_pdf(const OwReport *report, OwPaper paper, GDateTime *date,
                         OwProgress *progress);

/* Whether @path ends in ".pdf", in any letter case. */
gboolean ow_report_fits_path(const char *path);
