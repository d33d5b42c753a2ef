/* The key to a scene's symbols. */
#pragma once

#include "render/scene.h"

/* Draws an entry for each symbol that the scene uses, in rows that start at @at and are at most
 * @room wide. @size scales it all. @has_bridges is what ow_scene_draw() returned.
 * Returns the height used. */
double ow_draw_legend(const OwScene *scene, gboolean has_bridges, OwPainter *painter, OwPoint at,
                      double room, double size);
