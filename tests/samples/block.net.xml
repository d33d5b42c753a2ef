<?xml version="1.0" encoding="UTF-8"?>
<net version="1.9">
  <location netOffset="-500000.00,-5300000.00" projParameter="+proj=utm +zone=32 +ellps=WGS84 +units=m"/>
  <edge id=":a_0" function="internal"><lane id=":a_0_0" length="3"/></edge>
  <edge id="ab" from="a" to="b" name="Südweg"><lane id="ab_0"/></edge>
  <edge id="-ab" from="b" to="a" name="Südweg"><lane id="-ab_0"/></edge>
  <edge id="bc" from="b" to="c" shape="100,0 100,100 0,100"><lane id="bc_0" disallow="tram"/></edge>
  <edge id="ca" from="c" to="a"><lane id="ca_0" allow="bus"/><lane id="ca_1"/></edge>
  <edge id="ac" from="a" to="c"><lane id="ac_0" allow="bus"/></edge>
  <junction id="a" type="priority" x="0" y="0"/>
  <junction id="b" type="priority" x="100" y="0"/>
  <junction id="c" type="priority" x="0" y="100"/>
  <junction id=":a_1_0" type="internal" x="1" y="1"/>
</net>
