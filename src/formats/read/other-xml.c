#include "formats/read/other-xml.h"

#include "formats/text/xml.h"

#define SUMO_PLAIN                                                                                 \
    N_("this is one of SUMO’s plain files: have netconvert make a .net.xml of them, and open "   \
       "that")

static const struct {
    const char *root, *message;
} kinds[] = {
    {"network", N_("this is a MATSim network, which Oneway does not read")},
    {"nodes", SUMO_PLAIN},
    {"edges", SUMO_PLAIN},
    {"connections", SUMO_PLAIN},
    {"types", SUMO_PLAIN},
    {"tlLogics", SUMO_PLAIN},
    {"routes", N_("this is SUMO’s file of routes, not its network: open the .net.xml")},
    {"additional", N_("this is an additional file of SUMO’s, not its network: open the .net.xml")},
    {"OpenDRIVE", N_("this is OpenDRIVE, which Oneway does not read: SUMO’s netconvert can make a "
                     ".net.xml of it")},
    {"kml", N_("this is KML, which Oneway does not read: convert it to GeoJSON")},
    {"FeatureCollection", N_("this is GML, which Oneway does not read: convert it to GeoJSON")},
    {"gpx", N_("this is GPX, which holds tracks and not a network of roads")},
    {"osmChange",
     N_("this is a list of changes to OpenStreetMap (osmChange), not a map: open an extract")},
    {"gexf", N_("this is GEXF, which Oneway does not read: export it as GraphML")},
    {"qgis", N_("this is a QGIS project, not its data: export the layer of roads as GeoJSON")},
    {"svg", N_("this is an SVG drawing, not a network of roads")},
    {"html", N_("this is a web page (<html>), not a network of roads: perhaps a download failed")},
};

gboolean
ow_matsim_recognise(const char *head)
{
    return !strstr(head, "<road ") &&
           (strstr(head, "<nodes") || strstr(head, "<links") || strstr(head, "<attributes"));
}

static void
refuse(const OwXmlElement *element, gpointer unused)
{
    for (guint i = 0; i < G_N_ELEMENTS(kinds); i++) {
        if (g_ascii_strcasecmp(element->name, kinds[i].root) == 0) {
            ow_input_fail(element->input, element->line, "%s", _(kinds[i].message));
            return;
        }
    }
    ow_input_fail(element->input, element->line,
                  _("XML that starts with <%s> is not a format that Oneway opens"), element->name);
}

void
ow_other_xml_refuse(OwImport *import)
{
    ow_xml_read(import->input, refuse, NULL, NULL);
}
