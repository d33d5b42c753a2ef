/* Sets a page of the manual, which is the XHTML that Markdown makes, as labels. */
#pragma once

#include <adwaita.h>
#include <libxml/tree.h>

/* A new floating box, without the pictures. A link to the manual activates "manual.follow" with its
 * address. Each heading is a child whose widget name is its anchor. */
GtkWidget *ow_manual_page_new(xmlNode *page);
