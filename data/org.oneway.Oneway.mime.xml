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
</mime-info>
