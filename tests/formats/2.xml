<?xml version="1.0" encoding="UTF-8"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" date="2026-12-25" time="04:40:01">
  <Units>
    <Metric linearUnit="meter" areaUnit="squareMeter" volumeUnit="cubicMeter" temperatureUnit="celsius" pressureUnit="HPA" angularUnit="radians" directionUnit="radians"/>
  </Units>
  <Project name="A job"/>
  <Application name="Towpath" version="0.1.0"/>
  <Alignments>
    <Alignment name="Axis" length="1906.0238535093838" staStart="0">
      <CoordGeom>
        <Line staStart="0" length="356.58322850888896">
          <Start>0 0</Start>
          <End>0 356.58322850888896</End>
        </Line>
        <Spiral staStart="356.58322850888896" length="50.00000000000001" rot="ccw" radiusStart="INF" radiusEnd="2992.8837278490396" spiType="clothoid">
          <Start>0 356.58322850888896</Start>
          <PI>0 389.9166836725364</PI>
          <End>0.1392184354356861 406.5828796346287</End>
        </Spiral>
        <Spiral staStart="406.58322850888896" length="50.00000000000001" rot="ccw" radiusStart="2992.8837278490396" radiusEnd="1499.9999999999995" spiType="clothoid">
          <Start>0.1392184354356861 406.5828796346287</Start>
          <PI>0.3711850007518134 434.352192097546</PI>
          <End>1.1127212461882332 456.57208565446905</End>
        </Spiral>
        <Curve staStart="456.58322850888896" length="200" rot="ccw" radius="1500" crvType="arc">
          <Start>1.1127212461882332 456.57208565446905</Start>
          <Center>1500.2774828177996 406.5219341868306</Center>
          <End>21.072498043988272 655.4247526126342</End>
        </Curve>
        <Spiral staStart="656.583228508889" length="33.33333333333334" rot="ccw" radiusStart="1499.9999999999998" radiusEnd="1150.8784454743843" spiType="clothoid">
          <Start>21.07249804398827 655.4247526126342</Start>
          <PI>23.95964623398139 672.5827905224844</PI>
          <End>27.005252981943585 688.2249479442513</End>
        </Spiral>
        <Spiral staStart="689.9165618422223" length="33.33333333333334" rot="ccw" radiusStart="1150.8784454743843" radiusEnd="937.5691871794013" spiType="clothoid">
          <Start>27.005252981943585 688.2249479442513</Start>
          <PI>30.299244500770246 705.142803119719</PI>
          <End>33.88445671239461 720.8392278332586</End>
        </Spiral>
        <Spiral staStart="723.2498951755556" length="33.33333333333334" rot="ccw" radiusStart="937.5691871794013" radiusEnd="799.9999999999994" spiType="clothoid">
          <Start>33.88445671239461 720.8392278332586</Start>
          <PI>37.69410952654342 737.5182763950502</PI>
          <End>41.91588948648168 753.1884160896403</End>
        </Spiral>
        <Curve staStart="756.583228508889" length="551.5034971640442" rot="ccw" radius="800" crvType="arc">
          <Start>41.91588948648168 753.1884160896403</Start>
          <Center>814.3726452744821 545.0765220579019</Center>
          <End>350.6847227323289 1196.991785331084</End>
        </Curve>
        <Spiral staStart="1308.0867256729332" length="37.49999999999999" rot="ccw" radiusStart="799.9999999999999" radiusEnd="1054.2525580860229" spiType="clothoid">
          <Start>350.6847227323289 1196.991785331084</Start>
          <PI>365.2677657869347 1207.3642697923035</PI>
          <End>381.7023887871739 1218.0620254120845</End>
        </Spiral>
        <Spiral staStart="1345.5867256729332" length="37.49999999999999" rot="ccw" radiusStart="1054.2525580860229" radiusEnd="1577.8944246666908" spiType="clothoid">
          <Start>381.70238878717396 1218.0620254120845</Start>
          <PI>396.3756058295833 1227.6132326453394</PI>
          <End>413.44917104616565 1238.0191895280561</End>
        </Spiral>
        <Spiral staStart="1383.0867256729332" length="37.49999999999999" rot="ccw" radiusStart="1577.8944246666908" radiusEnd="3157.216242091816" spiType="clothoid">
          <Start>413.44917104616565 1238.0191895280561</Start>
          <PI>427.6802011123268 1246.692684687772</PI>
          <End>445.6617288389769 1257.2172004806635</End>
        </Spiral>
        <Spiral staStart="1420.5867256729332" length="37.49999999999999" rot="ccw" radiusStart="3157.216242091816" radiusEnd="INF" spiType="clothoid">
          <Start>445.6617288389769 1257.2172004806635</Start>
          <PI>456.4497745923308 1263.531400232297</PI>
          <End>478.1004717798347 1276.0314360817747</End>
        </Spiral>
        <Line staStart="1458.0867256729332" length="447.9371278364506">
          <Start>478.10047177983466 1276.0314360817747</Start>
          <End>866.0254037844385 1500</End>
        </Line>
      </CoordGeom>
    </Alignment>
    <Feature code="Towpath">
      <Property label="project" value="{&quot;format&quot;:2,&quot;name&quot;:&quot;A job&quot;,&quot;note&quot;:&quot;The coordinates are made up.&quot;,&quot;title_block&quot;:{&quot;client&quot;:&quot;Client&quot;,&quot;drawing_number&quot;:&quot;A-1&quot;,&quot;revision&quot;:&quot;B&quot;,&quot;drawn&quot;:&quot;D&quot;,&quot;checked&quot;:&quot;C&quot;},&quot;rules&quot;:{&quot;name&quot;:&quot;ringvaart&quot;,&quot;title&quot;:&quot;Ghent Ringvaart, 1350 t&quot;,&quot;source&quot;:&quot;M. Van Cauwenberge, Tijdschrift der Openbare Werken van België, August 1947&quot;,&quot;note&quot;:&quot;Beam: not in the source; the usual figure for a vessel of this size.&quot;,&quot;min_radius&quot;:750.0,&quot;min_k&quot;:100000.0,&quot;lanes&quot;:2,&quot;vessel&quot;:{&quot;length&quot;:80.0,&quot;beam&quot;:9.5,&quot;draught&quot;:2.5},&quot;clauses&quot;:{&quot;min_radius&quot;:&quot;the smallest radius&quot;,&quot;transition&quot;:&quot;s·R ≥ k&quot;}},&quot;section&quot;:{&quot;bottom_width&quot;:21.0,&quot;depth&quot;:4.5,&quot;side_slope&quot;:3.0,&quot;freeboard&quot;:1.5},&quot;alignments&quot;:[{&quot;name&quot;:&quot;Axis&quot;,&quot;start_station&quot;:0.0,&quot;points&quot;:[{&quot;e&quot;:0.0,&quot;n&quot;:0.0},{&quot;e&quot;:1000.0,&quot;n&quot;:0.0,&quot;bend&quot;:{&quot;arcs&quot;:[{&quot;radius&quot;:1500.0,&quot;length&quot;:200.0},{&quot;radius&quot;:800.0}],&quot;transition_lengths&quot;:[100.0,100.0,150.0]}},{&quot;e&quot;:1500.0,&quot;n&quot;:866.0254037844386}],&quot;setups&quot;:[{&quot;name&quot;:&quot;West&quot;,&quot;method&quot;:&quot;polar&quot;,&quot;interval&quot;:20.0,&quot;lines&quot;:[&quot;axis&quot;],&quot;bend&quot;:1,&quot;to_station&quot;:900.0,&quot;from&quot;:&quot;CP1&quot;,&quot;backsight&quot;:&quot;CP2&quot;,&quot;control_points&quot;:true},{&quot;name&quot;:&quot;Line&quot;,&quot;method&quot;:&quot;baseline&quot;,&quot;interval&quot;:20.0,&quot;lines&quot;:[&quot;axis&quot;,&quot;crest&quot;],&quot;offset_left&quot;:40.0,&quot;offset_right&quot;:45.0,&quot;from_station&quot;:100.0,&quot;extra&quot;:[123.5],&quot;from&quot;:&quot;CP1&quot;,&quot;to&quot;:&quot;CP2&quot;,&quot;parallel_to&quot;:1,&quot;at&quot;:50.0}]}],&quot;obstacles&quot;:[{&quot;name&quot;:&quot;&quot;,&quot;group&quot;:&quot;Houses&quot;,&quot;clearance&quot;:5.0,&quot;outline&quot;:[[300.0,80.0],[310.0,80.0],[310.0,90.0]]}],&quot;control_points&quot;:[{&quot;name&quot;:&quot;CP1&quot;,&quot;e&quot;:900.0,&quot;n&quot;:-100.0,&quot;height&quot;:7.25},{&quot;name&quot;:&quot;CP2&quot;,&quot;e&quot;:1500.0,&quot;n&quot;:-100.0}]}"/>
    </Feature>
  </Alignments>
</LandXML>
