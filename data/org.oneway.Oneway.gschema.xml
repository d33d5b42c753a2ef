<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.oneway.Oneway" path="/org/oneway/Oneway/">
    <key name="window-size" type="(ii)">
      <default>(1200, 780)</default>
      <summary>Width and height of the window</summary>
    </key>
    <key name="maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximised</summary>
    </key>
    <key name="snap" type="b">
      <default>true</default>
      <summary>Whether points snap to the grid</summary>
    </key>
    <key name="scenery" type="b">
      <default>true</default>
      <summary>Whether a map's water, green space, railways and buildings are drawn</summary>
    </key>
    <key name="memory" type="i">
      <range min="16" max="1048576"/>
      <default>1024</default>
      <summary>Memory that counting may take, in MiB</summary>
    </key>
    <key name="seconds" type="i">
      <range min="1" max="86400"/>
      <default>10</default>
      <summary>How long a search for the best layout runs</summary>
    </key>
    <key name="recent-files" type="aay">
      <default>[]</default>
      <summary>Paths of the files last opened or saved, newest first</summary>
    </key>
  </schema>
</schemalist>
