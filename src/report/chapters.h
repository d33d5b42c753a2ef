/* The parts of a report, in their order. Each is set twice: once dry, and then for good. */
#pragma once

#include "render/page/figure.h"
#include "report/report.h"
#include "report/typesetter.h"

typedef struct {
    OwTypesetter *setter;
    const OwReport *report;
    const char *date;
    OwBox extent;
    GPtrArray *figures; /* OwFigure, of each proposal and then of today */
    guint *first_pages; /* of each proposal, which the dry run finds */
} OwDesk;

void ow_write_summary(const OwDesk *desk);
void ow_write_today(const OwDesk *desk);
void ow_write_proposal(const OwDesk *desk, guint index);
void ow_write_methods(const OwDesk *desk);

/* traffic.c: parts of those, for a report whose comparison has traffic. */
void ow_write_traffic_today(const OwDesk *desk);
void ow_write_traffic(const OwDesk *desk, guint index);
void ow_explain_traffic(const OwDesk *desk);

/* Adds a row to a list of terms and what is said of them. */
void ow_add_entry(const OwDesk *desk, const char *label, const char *text);

/* The report's few styles of text. */
typedef enum { OW_TITLE, OW_CHAPTER, OW_HEADING, OW_BODY, OW_STRONG, OW_NOTE } OwVoice;

OwFont ow_voice_get_font(OwVoice voice);

/* Adds a paragraph, with room around it. A heading stays with the lines that follow. */
void ow_say(const OwDesk *desk, OwVoice voice, const char *text);
