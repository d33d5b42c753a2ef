<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/oneway/Oneway">
    <file compressed="true">manual.xml</file>
  </gresource>
</gresources>
