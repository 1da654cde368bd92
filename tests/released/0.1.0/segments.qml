<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology">
<pipe>
<rasterrenderer type="singlebandpseudocolor" band="1" opacity="0.3" alphaBand="-1" classificationMin="1" classificationMax="318">
<rastershader>
<colorrampshader colorRampType="INTERPOLATED" classificationMode="1" minimumValue="1" maximumValue="318">
<item value="1.0" color="#000000" alpha="255" label="1"/>
<item value="46.285714285714285" color="#ff0000" alpha="255" label="46.2857"/>
<item value="91.57142857142857" color="#ffff00" alpha="255" label="91.5714"/>
<item value="136.85714285714286" color="#00b000" alpha="255" label="136.857"/>
<item value="182.14285714285714" color="#00ffff" alpha="255" label="182.143"/>
<item value="227.42857142857142" color="#0000ff" alpha="255" label="227.429"/>
<item value="272.7142857142857" color="#ff00ff" alpha="255" label="272.714"/>
<item value="318.0" color="#ffffff" alpha="255" label="318"/>
</colorrampshader>
</rastershader>
</rasterrenderer>
</pipe>
</qgis>
