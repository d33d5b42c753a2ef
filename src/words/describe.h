/* Roads and nodes in a planner's words, such as "Mill Lane between High Street and Quay Close".
 * Every `char *` is translated plain text, which the caller frees. */
#pragma once

#include "model/stretch.h"

/* Where the words are read, which decides what a thing without a name is called. */
typedef enum {
    OW_BESIDE_MAP,  /* "the marked road": the caller marks it */
    OW_AS_TITLE,    /* "Unnamed road" */
    OW_IN_LIST,     /* "an unnamed road": within a sentence, among others */
    OW_WITHOUT_MAP, /* "road r1": the only setting that shows ids */
} OwSetting;

typedef struct {
    OwNetwork *network;
    OwGraph *graph;
    OwSetting setting;
    GHashTable *n_blocks; /* how many roads bear each name */
} OwDescriber;

/* Keeps a reference to @network. Linear; a description then costs only the roads at its ends. */
OwDescriber *ow_describer_new(const OwNetwork *network, OwSetting setting);
void ow_describer_free(OwDescriber *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwDescriber, ow_describer_free)

char *ow_describer_name_road(const OwDescriber *self, guint road);
char *ow_describer_name_stretch(const OwDescriber *self, const OwStretch *stretch);
char *ow_describer_name_node(const OwDescriber *self, guint node);

/* The whole street that @road is in. */
char *ow_describer_name_street(const OwDescriber *self, guint road);

/* Names the first few of these guint indices and counts the rest. Linear in the network. */
char *ow_describer_list_roads(const OwDescriber *self, const GArray *roads);
char *ow_describer_list_nodes(const OwDescriber *self, const GArray *nodes);

/* Whether names alone tell a reader where @road is. */
gboolean ow_describer_can_place(const OwDescriber *self, guint road);

/* Lends what someone on @road would call @node: its name, or a crossing road's, or NULL. */
const char *ow_describer_find_corner(const OwDescriber *self, guint road, guint node);

/* For a single description beside the map. Linear. */
char *ow_describe_road(const OwNetwork *network, guint road);
char *ow_describe_node(const OwNetwork *network, guint node);
