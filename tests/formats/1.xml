<?xml version="1.0" encoding="UTF-8"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" date="2026-12-23" time="15:59:20">
  <Units>
    <Metric linearUnit="meter" areaUnit="squareMeter" volumeUnit="cubicMeter" temperatureUnit="celsius" pressureUnit="HPA" angularUnit="radians" directionUnit="radians"/>
  </Units>
  <CoordinateSystem name="Belge 1972 / Belgian Lambert 72" epsgCode="31370"/>
  <Project name="Every key"/>
  <Application name="Towpath" version="0.1.0"/>
  <Alignments>
    <Alignment name="Axis" length="12846.35824001004" staStart="1000">
      <CoordGeom>
        <Line staStart="1000" length="405">
          <Start>189000 102000</Start>
          <End>189000 102405</End>
        </Line>
        <Spiral staStart="1405" length="574.2577252936211" rot="ccw" radiusStart="INF" radiusEnd="890.3241289624644" spiType="cubicParabola">
          <Start>189000 102405</Start>
          <PI>189000 102782.08458669239</PI>
          <End>189074.4182464202 102970.6268800386</End>
        </Spiral>
        <Spiral staStart="1979.2577252936212" length="574.2577252936211" rot="ccw" radiusStart="890.3241289624644" radiusEnd="INF" spiType="cubicParabola">
          <Start>189074.4182464202 102970.6268800386</Start>
          <PI>189148.83649284038 103159.1691733848</PI>
          <End>189406.3857250658 103434.59825409537</End>
        </Spiral>
        <Line staStart="2553.5154505872424" length="157.5">
          <Start>189406.3857250658 103434.59825409537</Start>
          <End>189513.95841699498 103549.63896841473</End>
        </Line>
        <Spiral staStart="2711.0154505872424" length="68.12520133729696" rot="cw" radiusStart="INF" radiusEnd="540.777848215463" spiType="cubicParabola">
          <Start>189513.95841699498 103549.63896841473</Start>
          <PI>189544.96571340895 103582.7988853472</PI>
          <End>189559.41915018763 103600.36087935715</End>
        </Spiral>
        <Curve staStart="2779.1406519245393" length="338.1744913229491" rot="cw" radius="540.7778482154632" crvType="arc">
          <Start>189559.41915018763 103600.36087935715</Start>
          <Center>189141.86693861915 103944.00434537217</Center>
          <End>189681.5631760006 103909.81878589372</End>
        </Curve>
        <Spiral staStart="3117.3151432474883" length="68.12520133729696" rot="cw" radiusStart="540.777848215463" radiusEnd="INF" spiType="cubicParabola">
          <Start>189681.5631760006 103909.81878589372</Start>
          <PI>189683.001 103932.51808391079</PI>
          <End>189683.001 103977.91667994494</End>
        </Spiral>
        <Line staStart="3185.440344584785" length="1452.5003200550577">
          <Start>189683.001 103977.91667994494</Start>
          <End>189683.001 105430.417</End>
        </Line>
        <Curve staStart="4637.940664639843" length="579.150997913956" rot="ccw" radius="900" crvType="arc">
          <Start>189683.001 105430.417</Start>
          <Center>190583.001 105430.417</Center>
          <End>189863.001 105970.417</End>
        </Curve>
        <Line staStart="5217.091662553799" length="1857.2088926259185">
          <Start>189863.001 105970.417</Start>
          <End>190977.32633557555 107456.18411410073</End>
        </Line>
        <Spiral staStart="7074.300555179718" length="150" rot="cw" radiusStart="INF" radiusEnd="800" spiType="cubicParabola">
          <Start>190977.32633557555 107456.18411410073</Start>
          <PI>191037.27237593263 107536.11216791018</PI>
          <End>191063.4514193651 107578.92167737446</End>
        </Spiral>
        <Curve staStart="7224.300555179718" length="337.33640159706545" rot="cw" radius="800.0000000000002" crvType="arc">
          <Start>191063.4514193651 107578.92167737446</Start>
          <Center>190380.95137383294 107996.28685063239</Center>
          <End>191174.49024149877 107894.81732070525</End>
        </Curve>
        <Spiral staStart="7561.636956776783" length="199.99999999999997" rot="cw" radiusStart="799.9999999999999" radiusEnd="INF" spiType="cubicParabola">
          <Start>191174.49024149877 107894.81732070525</Start>
          <PI>191183.001 107961.37540635797</PI>
          <End>191183.001 108094.49157766343</End>
        </Spiral>
        <Line staStart="7761.636956776783" length="1121.732199550717">
          <Start>191183.001 108094.49157766343</Start>
          <End>191183.001 109216.22377721415</End>
        </Line>
        <Spiral staStart="8883.3691563275" length="352.3644655723415" rot="ccw" radiusStart="INF" radiusEnd="1009.4498363838984" spiType="clothoid">
          <Start>191183.001 109216.22377721415</Start>
          <PI>191183.001 109451.50934267258</PI>
          <End>191203.4561727325 109567.5163919075</End>
        </Spiral>
        <Curve staStart="9235.733621899843" length="297.2176234118965" rot="ccw" radius="1009.4498363838984" crvType="arc">
          <Start>191203.4561727325 109567.5163919075</Start>
          <Center>192197.57019788027 109392.22726737325</Center>
          <End>191297.1055030415 109848.46438283451</End>
        </Curve>
        <Spiral staStart="9532.951245311739" length="352.3644655723415" rot="ccw" radiusStart="1009.4498363838984" radiusEnd="INF" spiType="clothoid">
          <Start>191297.1055030415 109848.46438283451</Start>
          <PI>191350.34559439647 109953.54312586194</PI>
          <End>191491.51693367152 110141.77157822868</End>
        </Spiral>
        <Line staStart="9885.31571088408" length="1493.657835115851">
          <Start>191491.5169336715 110141.77157822868</Start>
          <End>192387.711634741 111336.69784632136</End>
        </Line>
        <Spiral staStart="11378.973545999932" length="479.7668180542003" rot="cw" radiusStart="INF" radiusEnd="833.7383598605004" spiType="cubicParabola">
          <Start>192387.71163474102 111336.69784632136</Start>
          <PI>192577.5405124075 111589.80301654334</PI>
          <End>192630.27075620374 111747.99374793208</End>
        </Spiral>
        <Spiral staStart="11858.740364054132" length="479.7668180542003" rot="cw" radiusStart="833.7383598605004" radiusEnd="INF" spiType="cubicParabola">
          <Start>192630.27075620374 111747.99374793208</Start>
          <PI>192683.001 111906.18447932081</PI>
          <End>192683.001 112222.56594209828</End>
        </Spiral>
        <Line staStart="12338.507182108333" length="1507.851057901707">
          <Start>192683.001 112222.5659420983</Start>
          <End>192683.001 113730.417</End>
        </Line>
      </CoordGeom>
      <StaEquation staInternal="1300" staBack="1300.000000" staAhead="2000"/>
    </Alignment>
    <Alignment name="Chain" length="4703.101907592523" staStart="0">
      <CoordGeom>
        <Line staStart="0" length="347.5899011178965">
          <Start>170000 92000</Start>
          <End>170089.7411012359 92335.80541107629</End>
        </Line>
        <Spiral staStart="347.5899011178965" length="245.96248163791003" rot="ccw" radiusStart="INF" radiusEnd="416.99999999999994" spiType="cubicParabola">
          <Start>170089.7411012359 92335.80541107629</Start>
          <PI>170131.5859074556 92492.38597628546</PI>
          <End>170179.52605152264 92563.45600053079</End>
        </Spiral>
        <Spiral staStart="593.5523827558065" length="245.96248163791003" rot="ccw" radiusStart="416.99999999999994" radiusEnd="INF" spiType="cubicParabola">
          <Start>170179.52605152264 92563.45600053079</Start>
          <PI>170227.4661955897 92634.52602477612</PI>
          <End>170356.97511873837 92731.97293357088</End>
        </Spiral>
        <Line staStart="839.5148643937166" length="253.69871245940703">
          <Start>170356.97511873837 92731.97293357088</Start>
          <End>170559.69700523288 92884.50776054381</End>
        </Line>
        <Spiral staStart="1093.2135768531236" length="133.33333333333337" rot="cw" radiusStart="INF" radiusEnd="450.00000000000017" spiType="cubicParabola">
          <Start>170559.6970052329 92884.50776054381</Start>
          <PI>170630.55964770683 92937.8272175374</PI>
          <End>170661.91136352147 92969.9088245899</End>
        </Spiral>
        <Curve staStart="1226.546910186457" length="429.1794688956159" rot="cw" radius="450" crvType="arc">
          <Start>170661.91136352147 92969.90882458992</Start>
          <Center>170340.07329228672 93284.424731825</Center>
          <End>170782.81584540365 93364.91716413709</End>
        </Curve>
        <Spiral staStart="1655.7263790820728" length="133.33333333333337" rot="cw" radiusStart="450.00000000000017" radiusEnd="INF" spiType="cubicParabola">
          <Start>170782.81584540365 93364.91716413709</Start>
          <PI>170774.79216264223 93409.05082601256</PI>
          <End>170745.91392021827 93492.89905620842</End>
        </Spiral>
        <Line staStart="1789.059712415406" length="296.9060417152027">
          <Start>170745.91392021824 93492.89905620842</Start>
          <End>170649.22987214045 93773.62203790796</End>
        </Line>
        <Spiral staStart="2085.9657541306087" length="346.8790503471517" rot="cw" radiusStart="INF" radiusEnd="530.1411169632147" spiType="cubicParabola">
          <Start>170649.22987214045 93773.62203790796</Start>
          <PI>170575.10873581245 93988.83340742168</PI>
          <End>170494.57802259372 94081.46750143461</End>
        </Spiral>
        <Spiral staStart="2432.8448044777606" length="346.8790503471517" rot="cw" radiusStart="530.1411169632147" radiusEnd="INF" spiType="cubicParabola">
          <Start>170494.57802259372 94081.46750143461</Start>
          <PI>170414.047309375 94174.10159544754</PI>
          <End>170211.2395188589 94277.44024516056</End>
        </Spiral>
        <Line staStart="2779.7238548249125" length="155.14284156226591">
          <Start>170211.23951885893 94277.44024516056</Start>
          <End>170073.00703967808 94347.87520088234</End>
        </Line>
        <Spiral staStart="2934.8666963871783" length="140.00000000000003" rot="ccw" radiusStart="INF" radiusEnd="430" spiType="cubicParabola">
          <Start>170073.00703967805 94347.87520088234</Start>
          <PI>169990.08382609478 94390.12788210208</PI>
          <End>169952.20019392684 94418.27619493598</End>
        </Spiral>
        <Curve staStart="3074.8666963871783" length="516.1828514656859" rot="ccw" radius="430" crvType="arc">
          <Start>169952.20019392684 94418.27619493598</Start>
          <Center>170208.65583170997 94763.42906809402</Center>
          <End>169794.0796707287 94877.5632292643</End>
        </Curve>
        <Spiral staStart="3591.049547852864" length="140.00000000000003" rot="ccw" radiusStart="430" radiusEnd="INF" spiType="cubicParabola">
          <Start>169794.0796707287 94877.5632292643</Start>
          <PI>169806.606921451 94923.06669167071</PI>
          <End>169845.9460632038 95007.41110670447</End>
        </Spiral>
        <Line staStart="3731.049547852864" length="320.1105042814974">
          <Start>169845.94606320382 95007.41110670447</Start>
          <End>169981.25517324745 95297.51829325895</End>
        </Line>
        <Spiral staStart="4051.1600521343616" length="180.00000000000003" rot="ccw" radiusStart="INF" radiusEnd="520" spiType="clothoid">
          <Start>169981.25517324745 95297.51829325895</Start>
          <PI>170032.05839262484 95406.44206813804</PI>
          <End>170066.5038398295 95455.77912558541</End>
        </Spiral>
        <Curve staStart="4231.160052134362" length="291.9418554581612" rot="ccw" radius="520" crvType="arc">
          <Start>170066.5038398295 95455.77912558541</Start>
          <Center>170492.87151405177 95158.10378838348</Center>
          <End>170290.43347724385 95637.08065760927</End>
        </Curve>
        <Spiral staStart="4523.101907592523" length="180.00000000000003" rot="ccw" radiusStart="520" radiusEnd="INF" spiType="clothoid">
          <Start>170290.43347724385 95637.08065760927</Start>
          <PI>170345.85819806973 95660.50573801609</PI>
          <End>170462.96913979988 95687.53133995381</End>
        </Spiral>
      </CoordGeom>
    </Alignment>
    <Feature code="Towpath">
      <Property label="project" value="{&quot;format&quot;:1,&quot;name&quot;:&quot;Every key&quot;,&quot;note&quot;:&quot;Made-up coordinates and figures, with each key of the format.&quot;,&quot;crs&quot;:&quot;EPSG:31370&quot;,&quot;rules&quot;:{&quot;name&quot;:&quot;rvw2020-iv-normal&quot;,&quot;title&quot;:&quot;RVW 2020, class IV, normal&quot;,&quot;source&quot;:&quot;Rijkswaterstaat, Richtlijnen Vaarwegen 2020, second printing&quot;,&quot;note&quot;:&quot;Changed from the guideline.&quot;,&quot;min_radius&quot;:630.0,&quot;min_radius_in_widths&quot;:5.0,&quot;min_k&quot;:50000.0,&quot;needs_transitions&quot;:false,&quot;min_straight&quot;:157.5,&quot;sight&quot;:525.0,&quot;min_depth&quot;:4.2,&quot;bed_width&quot;:19.0,&quot;loaded_width&quot;:38.0,&quot;wind_inland&quot;:5.0,&quot;wind_coast&quot;:11.0,&quot;lanes&quot;:2,&quot;vessel&quot;:{&quot;length&quot;:105.0,&quot;beam&quot;:9.5,&quot;draught&quot;:3.0,&quot;empty_draught&quot;:1.6},&quot;widening&quot;:{&quot;loaded&quot;:0.25,&quot;empty&quot;:0.35,&quot;full_deflection&quot;:30.0,&quot;run_out&quot;:20.0},&quot;clauses&quot;:{&quot;depth&quot;:&quot;3.5.1&quot;,&quot;min_radius&quot;:&quot;3.7.1&quot;,&quot;sight&quot;:&quot;3.7.4&quot;,&quot;straight&quot;:&quot;3.7.3&quot;,&quot;width&quot;:&quot;Tables 16 and 18; in bends 3.7.2&quot;}},&quot;section&quot;:{&quot;bottom_width&quot;:21.0,&quot;depth&quot;:4.5,&quot;side_slope&quot;:3.0,&quot;freeboard&quot;:1.5,&quot;berm&quot;:4.0},&quot;conditions&quot;:{&quot;widening&quot;:&quot;multiple&quot;,&quot;widening_multiple&quot;:1.5,&quot;widening_side&quot;:&quot;both&quot;,&quot;wind_zone&quot;:&quot;coast&quot;,&quot;flow_velocity&quot;:0.3},&quot;alignments&quot;:[{&quot;name&quot;:&quot;Axis&quot;,&quot;start_station&quot;:1000.0,&quot;station_equations&quot;:[{&quot;distance&quot;:300.0,&quot;ahead&quot;:2000.0}],&quot;water_level&quot;:5.61,&quot;gradient&quot;:-0.00002,&quot;points&quot;:[{&quot;e&quot;:102000.0,&quot;n&quot;:189000.0},{&quot;e&quot;:103000.0,&quot;n&quot;:189000.0,&quot;bend&quot;:{&quot;tangent&quot;:595.0},&quot;locked&quot;:true},{&quot;e&quot;:103730.417,&quot;n&quot;:189683.001,&quot;bend&quot;:{&quot;settled&quot;:{&quot;deflection&quot;:43.078616356538255,&quot;radius&quot;:540.7778482154632,&quot;alpha&quot;:3.624399907037152}}},{&quot;e&quot;:105730.417,&quot;n&quot;:189683.001,&quot;bend&quot;:{&quot;transition&quot;:&quot;none&quot;,&quot;radius&quot;:900.0}},{&quot;e&quot;:107730.417,&quot;n&quot;:191183.001,&quot;bend&quot;:{&quot;radius&quot;:800.0,&quot;transition_length&quot;:150.0,&quot;exit_transition_length&quot;:200.0}},{&quot;e&quot;:109730.417,&quot;n&quot;:191183.001,&quot;bend&quot;:{&quot;transition&quot;:&quot;clothoid&quot;,&quot;external&quot;:60.0,&quot;alpha&quot;:10.0}},{&quot;e&quot;:111730.417,&quot;n&quot;:192683.001,&quot;bend&quot;:{&quot;k&quot;:400000.0}},{&quot;e&quot;:113730.417,&quot;n&quot;:192683.001}]},{&quot;name&quot;:&quot;Chain&quot;,&quot;start_station&quot;:0.0,&quot;elements&quot;:[{&quot;kind&quot;:&quot;line&quot;,&quot;station&quot;:0.0,&quot;length&quot;:347.5899011178965,&quot;start&quot;:[92000.0,170000.0],&quot;end&quot;:[92335.80541107629,170089.7411012359],&quot;start_radius&quot;:null,&quot;end_radius&quot;:null,&quot;turn&quot;:null},{&quot;kind&quot;:&quot;cubic&quot;,&quot;station&quot;:347.5899011178965,&quot;length&quot;:245.96248163791003,&quot;start&quot;:[92335.80541107629,170089.7411012359],&quot;end&quot;:[92563.45600053079,170179.52605152264],&quot;start_radius&quot;:null,&quot;end_radius&quot;:416.99999999999994,&quot;turn&quot;:&quot;left&quot;},{&quot;kind&quot;:&quot;cubic&quot;,&quot;station&quot;:593.5523827558065,&quot;length&quot;:245.96248163791003,&quot;start&quot;:[92563.45600053079,170179.52605152264],&quot;end&quot;:[92731.97293357088,170356.97511873837],&quot;start_radius&quot;:416.99999999999994,&quot;end_radius&quot;:null,&quot;turn&quot;:&quot;left&quot;},{&quot;kind&quot;:&quot;line&quot;,&quot;station&quot;:839.5148643937166,&quot;length&quot;:253.69871245940703,&quot;start&quot;:[92731.97293357088,170356.97511873837],&quot;end&quot;:[92884.50776054381,170559.69700523288],&quot;start_radius&quot;:null,&quot;end_radius&quot;:null,&quot;turn&quot;:null},{&quot;kind&quot;:&quot;cubic&quot;,&quot;station&quot;:1093.2135768531236,&quot;length&quot;:133.33333333333334,&quot;start&quot;:[92884.50776054381,170559.6970052329],&quot;end&quot;:[92969.90882458992,170661.91136352147],&quot;start_radius&quot;:null,&quot;end_radius&quot;:450.0000000000001,&quot;turn&quot;:&quot;right&quot;},{&quot;kind&quot;:&quot;arc&quot;,&quot;station&quot;:1226.546910186457,&quot;length&quot;:429.1794688956159,&quot;start&quot;:[92969.90882458992,170661.91136352147],&quot;end&quot;:[93364.91716413709,170782.81584540365],&quot;start_radius&quot;:450.0,&quot;end_radius&quot;:450.0,&quot;turn&quot;:&quot;right&quot;},{&quot;kind&quot;:&quot;cubic&quot;,&quot;station&quot;:1655.7263790820728,&quot;length&quot;:133.33333333333334,&quot;start&quot;:[93364.91716413709,170782.81584540365],&quot;end&quot;:[93492.89905620842,170745.91392021827],&quot;start_radius&quot;:450.0000000000001,&quot;end_radius&quot;:null,&quot;turn&quot;:&quot;right&quot;},{&quot;kind&quot;:&quot;line&quot;,&quot;station&quot;:1789.059712415406,&quot;length&quot;:296.9060417152027,&quot;start&quot;:[93492.89905620842,170745.91392021824],&quot;end&quot;:[93773.62203790796,170649.22987214045],&quot;start_radius&quot;:null,&quot;end_radius&quot;:null,&quot;turn&quot;:null},{&quot;kind&quot;:&quot;cubic&quot;,&quot;station&quot;:2085.9657541306087,&quot;length&quot;:346.87905034715163,&quot;start&quot;:[93773.62203790796,170649.22987214045],&quot;end&quot;:[94081.46750143461,170494.57802259372],&quot;start_radius&quot;:null,&quot;end_radius&quot;:530.1411169632147,&quot;turn&quot;:&quot;right&quot;},{&quot;kind&quot;:&quot;cubic&quot;,&quot;station&quot;:2432.8448044777606,&quot;length&quot;:346.87905034715163,&quot;start&quot;:[94081.46750143461,170494.57802259372],&quot;end&quot;:[94277.44024516056,170211.2395188589],&quot;start_radius&quot;:530.1411169632147,&quot;end_radius&quot;:null,&quot;turn&quot;:&quot;right&quot;},{&quot;kind&quot;:&quot;line&quot;,&quot;station&quot;:2779.7238548249125,&quot;length&quot;:155.14284156226591,&quot;start&quot;:[94277.44024516056,170211.23951885893],&quot;end&quot;:[94347.87520088234,170073.00703967808],&quot;start_radius&quot;:null,&quot;end_radius&quot;:null,&quot;turn&quot;:null},{&quot;kind&quot;:&quot;cubic&quot;,&quot;station&quot;:2934.8666963871783,&quot;length&quot;:140.00000000000003,&quot;start&quot;:[94347.87520088234,170073.00703967805],&quot;end&quot;:[94418.27619493598,169952.20019392684],&quot;start_radius&quot;:null,&quot;end_radius&quot;:430.0,&quot;turn&quot;:&quot;left&quot;},{&quot;kind&quot;:&quot;arc&quot;,&quot;station&quot;:3074.8666963871783,&quot;length&quot;:516.1828514656859,&quot;start&quot;:[94418.27619493598,169952.20019392684],&quot;end&quot;:[94877.5632292643,169794.0796707287],&quot;start_radius&quot;:430.0,&quot;end_radius&quot;:430.0,&quot;turn&quot;:&quot;left&quot;},{&quot;kind&quot;:&quot;cubic&quot;,&quot;station&quot;:3591.049547852864,&quot;length&quot;:140.00000000000003,&quot;start&quot;:[94877.5632292643,169794.0796707287],&quot;end&quot;:[95007.41110670447,169845.9460632038],&quot;start_radius&quot;:430.0,&quot;end_radius&quot;:null,&quot;turn&quot;:&quot;left&quot;},{&quot;kind&quot;:&quot;line&quot;,&quot;station&quot;:3731.049547852864,&quot;length&quot;:320.1105042814974,&quot;start&quot;:[95007.41110670447,169845.94606320382],&quot;end&quot;:[95297.51829325895,169981.25517324745],&quot;start_radius&quot;:null,&quot;end_radius&quot;:null,&quot;turn&quot;:null},{&quot;kind&quot;:&quot;clothoid&quot;,&quot;station&quot;:4051.1600521343616,&quot;length&quot;:180.00000000000003,&quot;start&quot;:[95297.51829325895,169981.25517324745],&quot;end&quot;:[95455.77912558541,170066.5038398295],&quot;start_radius&quot;:null,&quot;end_radius&quot;:520.0,&quot;turn&quot;:&quot;left&quot;},{&quot;kind&quot;:&quot;arc&quot;,&quot;station&quot;:4231.160052134362,&quot;length&quot;:291.9418554581612,&quot;start&quot;:[95455.77912558541,170066.5038398295],&quot;end&quot;:[95637.08065760927,170290.43347724385],&quot;start_radius&quot;:520.0,&quot;end_radius&quot;:520.0,&quot;turn&quot;:&quot;left&quot;},{&quot;kind&quot;:&quot;clothoid&quot;,&quot;station&quot;:4523.101907592523,&quot;length&quot;:180.00000000000003,&quot;start&quot;:[95637.08065760927,170290.43347724385],&quot;end&quot;:[95687.53133995381,170462.96913979988],&quot;start_radius&quot;:520.0,&quot;end_radius&quot;:null,&quot;turn&quot;:&quot;left&quot;}]}],&quot;obstacles&quot;:[{&quot;name&quot;:&quot;Mill&quot;,&quot;clearance&quot;:10.0,&quot;outline&quot;:[[102986.363,189034.551],[102977.917,189015.091],[102997.377,189006.646],[103005.822,189026.105]]},{&quot;name&quot;:&quot;Fence&quot;,&quot;clearance&quot;:2.0,&quot;outline&quot;:[[102100.0,189100.0],[102200.0,189120.0],[102300.0,189100.0]],&quot;open&quot;:true}],&quot;control_points&quot;:[{&quot;name&quot;:&quot;CP1&quot;,&quot;e&quot;:102500.0,&quot;n&quot;:189200.0}],&quot;scale_factor&quot;:0.99994,&quot;voyage&quot;:{&quot;speed&quot;:7.0,&quot;max_return_current&quot;:0.8,&quot;min_keel_clearance&quot;:0.4,&quot;strickler&quot;:45.0,&quot;drag&quot;:0.25,&quot;power&quot;:300.0,&quot;cargo&quot;:1200.0,&quot;light_draught&quot;:0.6,&quot;block_coefficient&quot;:0.9,&quot;density&quot;:1.01,&quot;hull&quot;:{&quot;stations&quot;:[0.0,50.0,105.0],&quot;heights&quot;:[0.0,3.5],&quot;half_breadths&quot;:[[3.0,4.0],[4.7,4.75],[2.0,3.0]]},&quot;material&quot;:&quot;wood&quot;,&quot;rudder_area&quot;:7.5,&quot;rudder_angle&quot;:30.0,&quot;k_margin&quot;:5.0,&quot;tug&quot;:{&quot;power&quot;:206.0,&quot;diameter&quot;:2.0,&quot;rpm&quot;:175.0,&quot;pull_coefficient&quot;:140.0,&quot;power_coefficient&quot;:3.0,&quot;blade_area_ratio&quot;:0.64,&quot;pitch_ratio&quot;:1.05}}}"/>
    </Feature>
  </Alignments>
</LandXML>
