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
    <key name="export-format" type="s">
      <choices><choice value=".svg"/><choice value=".pdf"/><choice value=".png"/></choices>
      <default>".svg"</default>
      <summary>The format of drawings</summary>
    </key>
    <key name="export-paper" type="s">
      <default>""</default>
      <summary>Their paper: a4, letter or a3; otherwise that of the locale</summary>
    </key>
    <key name="export-extent" type="s">
      <default>""</default>
      <summary>Their extent: changes, area, everything or view; otherwise what suits the network</summary>
    </key>
    <key name="export-shows" type="a{sb}">
      <default>{}</default>
      <summary>What has been switched on or off in them</summary>
    </key>
    <key name="export-contact-format" type="s">
      <choices><choice value=".svg"/><choice value=".pdf"/></choices>
      <default>".pdf"</default>
      <summary>The format of contact sheets</summary>
    </key>
    <key name="export-contacts" type="u">
      <range min="1" max="500"/>
      <default>12</default>
      <summary>How many layouts a contact sheet shows</summary>
    </key>
  </schema>
</schemalist>
