<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- SGL Classifier: class polygons -->
<qgis version="3.22.0" styleCategories="Symbology">
<renderer-v2 type="categorizedSymbol" attr="class" enableorderby="0">
<categories>
<category value="1" symbol="0" label="Wood" render="true"/>
<category value="2" symbol="1" label="Lake" render="true"/>
<category value="3" symbol="2" label="Road" render="true"/>
</categories>
<symbols>
<symbol name="0" type="fill" alpha="1"><layer class="SimpleFill" enabled="1"><Option type="Map"><Option name="color" type="QString" value="46,125,50,255"/><Option name="outline_style" type="QString" value="no"/></Option></layer></symbol>
<symbol name="1" type="fill" alpha="1"><layer class="SimpleFill" enabled="1"><Option type="Map"><Option name="color" type="QString" value="31,111,208,255"/><Option name="outline_style" type="QString" value="no"/></Option></layer></symbol>
<symbol name="2" type="fill" alpha="1"><layer class="SimpleFill" enabled="1"><Option type="Map"><Option name="color" type="QString" value="111,118,128,255"/><Option name="outline_style" type="QString" value="no"/></Option></layer></symbol>
</symbols>
</renderer-v2>
</qgis>
