#include "formats/read/finish/finish.h"

#include "formats/read/finish/cut-off.h"
#include "formats/read/finish/gates.h"
#include "formats/read/finish/pairing.h"
#include "formats/read/finish/place.h"
#include "formats/read/finish/trips.h"
#include "formats/read/finish/turn-bans.h"
#include "formats/read/import/link-supply.h"
#include "formats/read/import/project.h"
#include "formats/read/osm/osm-objects.h"
#include "formats/read/osm/osm-scenery.h"
#include "formats/read/tags/osm-tags.h"
#include "model/demand.h"
#include "model/edit/edit.h"
#include "model/edit/street-edit.h"
#include "model/layout.h"
#include "model/supply.h"

/* A road that runs backward today is turned round, so that forward always means "as today". */
static void
face_forward(OwImport *self)
{
    for (OwRoad *road = self->network->roads; road < self->network->roads + self->network->n_roads;
         road++) {
        if (road->lock != OW_BACKWARD)
            continue;

        OwPoint *bends =
            ow_arena_copy(self->network->arena, road->bends, road->n_bends * sizeof *bends);
        for (guint i = 0; i < road->n_bends; i++)
            bends[i] = road->bends[road->n_bends - 1 - i];
        road->bends = bends;
        road->lock = OW_FORWARD;
        OW_SWAP(guint, road->from, road->to);
        if (road->supply)
            ow_network_set_supply(
                self->network, road - self->network->roads,
                (OwSupply[]){road->supply[OW_BACKWARD], road->supply[OW_FORWARD]});
    }
}

static void
add_trips(OwImport *self)
{
    const OwDemand *demand = self->network->properties.demand;

    if (self->trip_table) {
        ow_trips_read(self->network, self->trip_table, self->summary);
        ow_input_adopt_failure(self->input, self->trip_table);
    } else if (demand && demand->n_trips == 0) {
        ow_import_note(self,
                       ngettext("Kept %'u zone for a trip table.",
                                "Kept %'u zones for a trip table.", demand->n_zones),
                       demand->n_zones);
    }
}

static void
form_streets(OwImport *self)
{
    OwNetwork *network = self->network;
    g_autofree guint *partner = ow_indices_new(2 * network->n_roads, OW_NONE);

    for (guint r = 1; r < network->n_roads; r++) {
        if (g_array_index(self->runs_on, guint8, r) &&
            network->roads[r - 1].to == network->roads[r].from) {
            guint back = ow_edge_arc(r - 1, OW_BACKWARD), onward = ow_edge_arc(r, OW_FORWARD);

            partner[back] = onward;
            partner[onward] = back;
        }
    }
    ow_streets_detect(network, NULL, partner);
}

/* What was kept comes first, then what was closed or left out, and last the @n_early notes that
 * were made before any road was closed. */
static void
summarise(OwImport *self, guint n_early)
{
    const OwNetwork *network = self->network;
    gsize n_notes;
    g_autofree OwNote *notes = g_array_steal(self->summary->notes, &n_notes);
    guint n_kept = 0, n_one_way = 0;
    double metres = 0;

    for (guint r = 0; r < network->n_roads; r++) {
        n_kept += network->roads[r].kind != OW_ROAD_CLOSED;
        n_one_way += network->roads[r].kind == OW_ROAD_ONE_WAY;
        metres += network->roads[r].kind != OW_ROAD_CLOSED ? ow_network_road_length(network, r) : 0;
    }

    if (self->is_map)
        ow_import_note(self,
                       ngettext("Kept %'u road (%'.1f km), %'u of them one-way.",
                                "Kept %'u roads (%'.1f km), %'u of them one-way.", n_kept),
                       n_kept, metres / 1000, n_one_way);
    else
        ow_import_note(self, ngettext("Kept %'u road.", "Kept %'u roads.", network->n_roads),
                       network->n_roads);
    for (gsize i = n_early; i < n_notes; i++)
        g_array_append_val(self->summary->notes, notes[i]);
    ow_import_note_verdicts(self);
    g_array_append_vals(self->summary->notes, notes, n_early);
}

void
ow_import_finish(OwImport *import)
{
    if (import->is_finished) {
        guint n_early = import->summary->notes->len;

        add_trips(import);
        summarise(import, n_early);
        return;
    }
    if (import->network->n_roads == 0) {
        ow_input_fail(import->input, 0, _("there are no roads in this file"));
        return;
    }
    face_forward(import);
    ow_import_note_flaws(import);

    g_autoptr(GArray) paces = import->is_map ? ow_import_pair_links(import) : NULL;
    g_auto(OwBarrierSites) barriers = ow_barriers_locate(import);
    gboolean has_bounds = ow_gates_mark_outside(import);

    ow_import_project(import);
    if (ow_input_has_failed(import->input))
        return;
    if (paces)
        ow_import_keep_paces(import, paces);
    if (import->objects)
        ow_import_add_scenery(import);
    g_clear_pointer(&import->objects, ow_osm_objects_free);
    if (import->is_map && !has_bounds)
        ow_gates_mark_loose_ends(import);
    ow_import_place(import);
    if (ow_input_has_failed(import->input) || ow_progress_is_cancelled(import->progress))
        return;

    guint n_early = import->summary->notes->len;
    guint n_gates = ow_gates_count(import->network);

    add_trips(import);
    if (ow_input_has_failed(import->input))
        return;
    if (import->is_map) {
        ow_import_close_cut_off(import, &barriers);
        form_streets(import);
    }
    ow_gates_note(import, n_gates);
    ow_import_settle_bans(import);
    summarise(import, n_early);
}
