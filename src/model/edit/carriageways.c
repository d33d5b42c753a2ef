/* Roads are cut into short pieces, which a grid sorts so that each meets only its neighbours. */
#include "model/edit/carriageways.h"

/* In metres. A shared name vouches for a wider median. */
#define NAMED_GAP 40.0
#define UNNAMED_GAP 22.0
#define PIECE_LENGTH 10.0
#define BLOCK_LENGTH 80.0
#define CELL_WIDTH (NAMED_GAP + PIECE_LENGTH)

#define OPPOSED (-0.8) /* a cosine, loose enough for the fork round a traffic island */

/* These bound the work on drawings that no town resembles. */
enum { MOST_PIECES = 4000000, MOST_IN_CELL = 256 };

typedef struct {
    OwPoint middle, heading;
    double length;
    guint road;
} Piece;

typedef struct {
    const OwNetwork *network;
    const Piece *pieces;
    OwGroups buckets; /* the pieces, by a hash of their cell */
    guint n_buckets;
} Grid;

/* Roads whose positions were made up, as for a table without any, lie side by side by chance. */
static gboolean
is_drawn_to_scale(const OwNetwork *network, guint road)
{
    double drawn = ow_network_drawn_length(network, road);
    double stated = ow_network_road_length(network, road);

    return drawn < 2 * stated + BLOCK_LENGTH && stated < 2 * drawn + BLOCK_LENGTH;
}

static void
cut_road(const OwNetwork *network, guint r, GArray *pieces)
{
    const OwRoad *road = &network->roads[r];

    for (guint i = 0; i <= road->n_bends; i++) {
        OwPoint from = ow_network_road_point(network, r, i + (road->lock == OW_BACKWARD));
        OwPoint to = ow_network_road_point(network, r, i + (road->lock == OW_FORWARD));
        double length = ow_point_distance(from, to), n = ceil(length / PIECE_LENGTH);

        for (guint k = 0; k < n && pieces->len < MOST_PIECES; k++) {
            Piece piece = {ow_point_mix(from, to, (k + 0.5) / n), ow_point_heading(from, to),
                           length / n, r};

            g_array_append_val(pieces, piece);
        }
    }
}

/* Of the cell so many east and north of the one that holds @at. */
static guint
bucket_of(const Grid *grid, OwPoint at, int east, int north)
{
    guint64 column = (guint64)((gint64)floor(at.x / CELL_WIDTH) + east);
    guint64 row = (guint64)((gint64)floor(at.y / CELL_WIDTH) + north);

    return (guint)((column * 2654435761U + row) % grid->n_buckets);
}

static gboolean
runs_against(const OwNetwork *network, const Piece *piece, const Piece *other)
{
    OwPoint heading = other->heading, offset = ow_point_sub(piece->middle, other->middle);
    double ahead = fabs(offset.x * heading.x + offset.y * heading.y);
    double aside = fabs(offset.y * heading.x - offset.x * heading.y);

    if (piece->road == other->road || ahead > other->length / 2 + OW_SAME_PLACE ||
        piece->heading.x * heading.x + piece->heading.y * heading.y > OPPOSED)
        return FALSE;

    const char *name = network->roads[piece->road].name;
    const char *other_name = network->roads[other->road].name;
    return name && other_name ? aside <= NAMED_GAP && g_ascii_strcasecmp(name, other_name) == 0
                              : aside <= UNNAMED_GAP;
}

static gboolean
has_partner(const Grid *grid, const Piece *piece)
{
    for (int cell = 0; cell < 9; cell++) {
        guint bucket = bucket_of(grid, piece->middle, cell % 3 - 1, cell / 3 - 1);
        const guint *items = grid->buckets.items + grid->buckets.first[bucket];

        for (guint i = 0; i < MIN(ow_groups_size(&grid->buckets, bucket), MOST_IN_CELL); i++)
            if (runs_against(grid->network, piece, &grid->pieces[items[i]]))
                return TRUE;
    }
    return FALSE;
}

guint8 *
ow_network_find_carriageways(const OwNetwork *network)
{
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Piece));

    for (guint r = 0; r < network->n_roads; r++)
        if (network->roads[r].kind == OW_ROAD_ONE_WAY && network->roads[r].lock != OW_OPEN &&
            is_drawn_to_scale(network, r))
            cut_road(network, r, pieces);

    Grid grid = {network, (const Piece *)pieces->data, .n_buckets = pieces->len + 1};
    g_autofree guint *bucket = ow_indices_new(pieces->len, 0);
    g_autofree double *paired = g_new0(double, network->n_roads + 1);
    guint8 *is_carriageway = ow_bytes_new(network->n_roads, FALSE);

    for (guint i = 0; i < pieces->len; i++)
        bucket[i] = bucket_of(&grid, grid.pieces[i].middle, 0, 0);
    ow_groups_init(&grid.buckets, bucket, pieces->len, grid.n_buckets);
    for (guint i = 0; i < pieces->len; i++)
        if (has_partner(&grid, &grid.pieces[i]))
            paired[grid.pieces[i].road] += grid.pieces[i].length;
    for (guint r = 0; r < network->n_roads; r++)
        is_carriageway[r] =
            paired[r] > 0 &&
            paired[r] >= fmin(ow_network_drawn_length(network, r) / 2, BLOCK_LENGTH);
    ow_groups_clear(&grid.buckets);
    return is_carriageway;
}
