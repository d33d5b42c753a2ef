/* Oneway's own GraphML, which is a .oneway file in other clothes.
 *
 * The attributes of each node and road are data under their own names. The graph has, under
 * OW_GRAPHML_PROPERTIES, the rest of the file as text. Edges are the arcs of a layout, so that
 * other tools can route on them. Closed roads are therefore in that text, though older files have
 * them as edges. */
#pragma once

/* The newest that can be read. A file is written in the oldest version that can hold it. */
#define OW_FILE_VERSION 3

/* The attributes that mean something from version 2 on. In version 1 they are the user's own. */
#define OW_NODE_ATTRIBUTES_2 "gate"
#define OW_ROAD_ATTRIBUTES_2 "class", "speed", "filter", "cut-off"

/* Those that version 3 sets aside for exceptions to the rules, which cannot be read yet. */
#define OW_ROAD_ATTRIBUTES_3 "access-only", "except"

/* Saved files hold this text, so it must not change. */
#define OW_GRAPHML_PROPERTIES "oneway-plan"

/* A long text goes on in pieces, numbered from 2, since XML parsers limit the length of one. */
#define OW_GRAPHML_PIECE OW_GRAPHML_PROPERTIES "-%u"

/* Of the graph: for each closed road, how many others come between it and the one before. */
#define OW_GRAPHML_GAPS "oneway-gaps"

/* The further data of an edge. */
#define OW_GRAPHML_RUNS "runs"   /* as in SVG; "backward" has the ends swapped */
#define OW_GRAPHML_TWIN "twin"   /* true on the second arc of a two-way road */
#define OW_GRAPHML_BENDS "bends" /* "x,y x,y", from the road's start */
#define OW_GRAPHML_ROAD "road"   /* its id, since other tools renumber edges */

/* Those, and data that is only worked out for others to read. An attribute that has one of these
 * names is written with the prefix. */
#define OW_GRAPHML_RESERVED                                                                        \
    ((const char *const[]){OW_GRAPHML_RUNS, OW_GRAPHML_TWIN, OW_GRAPHML_BENDS, OW_GRAPHML_ROAD,    \
                           "metres", "lon", "lat", NULL})
#define OW_GRAPHML_PREFIX "own:"
