<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology">
<pipe>
<rasterrenderer type="paletted" band="1" opacity="1" alphaBand="-1">
<colorPalette>
<paletteEntry value="1" color="#ff0000" alpha="255" label="crop"/>
<paletteEntry value="2" color="#00ff00" alpha="255" label="forest"/>
<paletteEntry value="3" color="#0000ff" alpha="255" label="water"/>
</colorPalette>
</rasterrenderer>
</pipe>
</qgis>
