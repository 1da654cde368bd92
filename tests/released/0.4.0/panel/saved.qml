<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology">
<pipe>
<rasterrenderer type="paletted" band="1" opacity="1" alphaBand="-1">
<colorPalette>
<paletteEntry value="1" color="#f2b705" alpha="255" label="crop"/>
<paletteEntry value="2" color="#2e7d32" alpha="255" label="forest"/>
<paletteEntry value="70" color="#1f6fd0" alpha="255" label="water"/>
</colorPalette>
</rasterrenderer>
</pipe>
</qgis>
