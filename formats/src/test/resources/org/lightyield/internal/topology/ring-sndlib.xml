<?xml version="1.0" encoding="UTF-8"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
  <networkStructure>
    <nodes coordinatesType="geographical">
      <node id="Málaga"><coordinates><x>-4.42</x><y>36.72</y></coordinates></node>
      <node id="Madrid"><coordinates><x>-3.7</x><y>40.42</y></coordinates></node>
      <node id="León"><coordinates><x>-5.57</x><y>42.6</y></coordinates></node>
      <node id="Sevilla"><coordinates><x>-5.99</x><y>37.39</y></coordinates></node>
    </nodes>
    <links>
      <link id="L0"><source>Málaga</source><target>Madrid</target></link>
      <link id="L1"><source>Madrid</source><target>León</target></link>
      <link id="L2"><source>León</source><target>Sevilla</target></link>
      <link id="L3"><source>Sevilla</source><target>Málaga</target></link>
    </links>
  </networkStructure>
  <demands>
    <demand id="D1"><source>Málaga</source><target>Madrid</target><demandValue> 10 </demandValue></demand>
    <demand id="D2"><source>Málaga</source><target>León</target><demandValue> 2.5 </demandValue></demand>
  </demands>
</network>
