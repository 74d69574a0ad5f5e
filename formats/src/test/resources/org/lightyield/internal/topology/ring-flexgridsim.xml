<flexgridsim version="0.4">
<physical-topology cores="1" slots="240">
<nodes>
<node id="Málaga"/>
<node id="Madrid"/>
<node id="León"/>
<node id="Sevilla"/>
</nodes>
<links>
<link source="Málaga" destination="Madrid" delay="1" weight="530.5"/>
<link source="Madrid" destination="Málaga" delay="1" weight="530.5"/>
<link source="Madrid" destination="León" delay="1" weight="340"/>
<link source="León" destination="Madrid" delay="1" weight="340"/>
<link source="León" destination="Sevilla" delay="1" weight="670"/>
<link source="Sevilla" destination="León" delay="1" weight="670"/>
<link source="Sevilla" destination="Málaga" delay="1" weight="205"/>
<link source="Málaga" destination="Sevilla" delay="1" weight="205"/>
</links>
</physical-topology>
</flexgridsim>
