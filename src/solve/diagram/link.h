/* A link leads from a node of one level to its child for one value of that level's variable.
 * Links are numbered so that an array of children, two for each node, is indexed by them. */
#pragma once

#include "graph/graph.h"

static inline gsize
ow_link(gsize node, OwWay value)
{
    return 2 * node + value;
}

/* The node that a link leaves. */
static inline guint
ow_link_node(guint link)
{
    return link / 2;
}

static inline OwWay
ow_link_value(guint link)
{
    return (OwWay)(link % 2);
}
