"""Shapefiles and GeoPackages."""
import json
import os
import shutil
import sqlite3
import subprocess
import sys
import unittest
import xml.etree.ElementTree as ET
import zipfile

from case import Case

CORNERS = [[13.4, 52.5], [13.401, 52.5], [13.401, 52.501], [13.4, 52.501]]
BLOCK = {"type": "FeatureCollection", "features": [
    {"type": "Feature", "properties": {"name": "Große Straße", "oneway": "yes" if i else "no"},
     "geometry": {"type": "LineString", "coordinates": [CORNERS[i - 1], CORNERS[i]]}} for i in range(4)]}
# It has no EPSG code, and is in feet.
OWN_SYSTEM = "+proj=tmerc +lat_0=52 +lon_0=13.1 +ellps=WGS84 +units=ft"


class Gdal(Case):
    def convert(self, name, *options):
        source = self.write("source.geojson", json.dumps(BLOCK))
        subprocess.run(["ogr2ogr", self.folder / name, source, *options], check=True, capture_output=True)
        return self.folder / name

    def assert_block(self, path, *options, **how):
        self.call("export", *options, "--", path, self.folder / "out.oneway", **how)
        roads = ET.parse(self.folder / "out.oneway").findall("road")
        self.assertEqual([(road.get("name"), road.get("kind")) for road in roads],
                         [("Große Straße", kind) for kind in ["two-way"] + 3 * ["one-way"]])
        self.assertAlmostEqual(sum(float(road.get("length")) for road in roads), 358, delta=1)

    def pack(self, *stems):
        with zipfile.ZipFile(path := self.folder / "packed.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for stem in stems:
                for part in self.folder.glob("roads.*"):
                    archive.write(part, stem + part.suffix)
        return path

    def test_any_part_opens_a_shapefile_of_any_name(self):
        self.convert("roads.shp", "-t_srs", OWN_SYSTEM)
        for part in list(self.folder.glob("roads.*")):
            part.rename(self.folder / ("-{a} b" + part.suffix.upper()))
        (scratch := self.folder / "scratch").mkdir()
        for ending in ("SHP", "DBF", "PRJ"):
            self.assert_block("-{a} b." + ending, cwd=self.folder, env={**os.environ, "TMPDIR": str(scratch)})
        self.assertEqual(list(scratch.iterdir()), [])

    def test_options_say_what_missing_parts_would(self):
        path = self.convert("roads.shp", "-t_srs", OWN_SYSTEM, "-lco", "ENCODING=CP850")
        self.assert_block(path)
        path.with_suffix(".prj").unlink()
        path.with_suffix(".cpg").unlink()
        self.refused("--encoding", "count", path)
        self.assert_block(path, "--crs", OWN_SYSTEM, "--encoding", "CP850")

    def test_archives(self):
        self.convert("roads.shp")
        self.assert_block(self.pack("Straßen {1}/-roads", "__MACOSX/._roads"))
        with self.pack("roads").open() as source:
            self.assert_block("-", stdin=source)
        self.refused("“a/roads”, “b/roads”", "count", path := self.pack("a/roads", "b/roads"))
        self.assert_block(path, "--layer", "b/roads")
        self.refused("cut short", "count", self.write("cut.zip", path.read_bytes()[:-30]))
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("xl/workbook.xml", "<workbook/>")
        self.refused("spreadsheet", "count", path)

    def test_layers(self):
        path = self.convert("town.gpkg", "-nln", "areas", "-nlt", "POLYGON", "-where", "name = ''")
        self.refused("no layer of lines", "count", path)
        self.convert("town.gpkg", "-update", "-nln", "roads", "-t_srs", "EPSG:25833")
        with path.open() as source:
            self.assert_block("-", stdin=source)
        self.convert("town.gpkg", "-update", "-nln", "rail {s}")
        self.refused("“roads”, “rail {s}”", "count", path)
        self.refused("no layer “paths”", "count", path, "--layer", "paths")
        self.assert_block(path, "--layer", "rail {s}")

    def test_damage_is_not_passed_over(self):
        path = self.convert("roads.shp")
        path.write_bytes(path.read_bytes()[:-40])
        self.refused("roads.shp: GDAL cannot read", "count", path)
        with path.open() as source:
            self.refused("one part of a Shapefile", "count", "-", stdin=source)
        path.with_suffix(".shx").unlink()
        self.refused(".shx", "count", path)

    def test_no_file_leads_to_another(self):
        package = self.convert("town.gpkg", "-nln", "roads")
        pointer = (f'<OGRVRTDataSource><OGRVRTLayer name="source"><SrcDataSource>{self.folder}/source.geojson'
                   "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>")
        for name in ("roads.shp", "roads.shx", "roads.gpkg"):
            self.write(name, pointer)
        self.refused("GDAL cannot read", "count", self.folder / "roads.shp")
        self.refused("not a format", "count", self.folder / "roads.gpkg")
        self.refused("GDAL cannot read", "count", self.pack("roads"))

        database = sqlite3.connect(package)
        database.executescript(f"""PRAGMA writable_schema = ON; DELETE FROM sqlite_master WHERE type = 'trigger';
            UPDATE sqlite_master SET rootpage = 0, sql = 'CREATE VIRTUAL TABLE roads USING
            VirtualOGR(''{self.folder}/source.geojson'')' WHERE name = 'roads';
            UPDATE gpkg_geometry_columns SET column_name = 'GEOMETRY'""")
        database.close()
        self.refused("no such module", "count", package)

    def test_missing_gdal_is_named(self):
        self.refused("gdal-bin", "count", self.convert("roads.shp"), env={**os.environ, "PATH": str(self.folder)})


if __name__ == "__main__":
    if not shutil.which("ogr2ogr"):
        sys.exit(77)
    unittest.main()
