<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-oneway+xml">
    <comment>Oneway road network</comment>
    <comment xml:lang="de">Oneway-Straßennetz</comment>
    <comment xml:lang="it">Rete stradale Oneway</comment>
    <sub-class-of type="application/xml"/>
    <icon name="org.oneway.Oneway"/>
    <glob pattern="*.oneway"/>
  </mime-type>
  <mime-type type="application/vnd.shp">
    <comment>Shapefile</comment>
    <glob pattern="*.shp"/>
  </mime-type>
  <mime-type type="application/geopackage+sqlite3">
    <comment>GeoPackage</comment>
    <sub-class-of type="application/vnd.sqlite3"/>
    <glob pattern="*.gpkg"/>
  </mime-type>
</mime-info>
