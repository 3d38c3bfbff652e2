<?xml version="1.0" encoding="UTF-8"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
  <meta><unit>GBITPERSEC</unit></meta>
  <networkStructure>
    <nodes>
      <node id="par1"/>
      <node id="bru1"/>
      <node id="str1"/>
      <node id="lyo1"/>
      <node id="zur1"/>
      <node id="fra2"/>
    </nodes>
    <links>
      <link id="e1">
        <source>par1</source><target>bru1</target>
        <preInstalledModule><capacity>10.0</capacity><cost>0.0</cost></preInstalledModule>
      </link>
      <link id="e2">
        <source>bru1</source><target>fra2</target>
        <preInstalledModule><capacity>40.0</capacity><cost>0.0</cost></preInstalledModule>
      </link>
      <link id="e3">
        <source>par1</source><target>str1</target>
        <preInstalledModule><capacity>20.0</capacity><cost>0.0</cost></preInstalledModule>
      </link>
      <link id="e4">
        <source>str1</source><target>fra2</target>
        <preInstalledModule><capacity>15.0</capacity><cost>0.0</cost></preInstalledModule>
      </link>
      <link id="e5">
        <source>par1</source><target>lyo1</target>
        <preInstalledModule><capacity>2.5</capacity><cost>0.0</cost></preInstalledModule>
      </link>
      <link id="e6">
        <source>lyo1</source><target>zur1</target>
        <preInstalledModule><capacity>10.0</capacity><cost>0.0</cost></preInstalledModule>
      </link>
      <link id="e7">
        <source>str1</source><target>zur1</target>
        <preInstalledModule><capacity>10.0</capacity><cost>0.0</cost></preInstalledModule>
      </link>
      <link id="e8">
        <source>zur1</source><target>fra2</target>
        <preInstalledModule><capacity>10.0</capacity><cost>0.0</cost></preInstalledModule>
      </link>
    </links>
  </networkStructure>
  <demands>
    <demand id="gold"><source>par1</source><target>fra2</target><demandValue>25.0</demandValue></demand>
    <demand id="silver"><source>lyo1</source><target>bru1</target><demandValue>7.5</demandValue></demand>
    <demand id="bulk"><source>par1</source><target>fra2</target><demandValue>42.0</demandValue></demand>
  </demands>
</network>
