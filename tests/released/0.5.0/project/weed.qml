<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology">
<pipe>
<rasterrenderer type="paletted" band="1" opacity="1" alphaBand="-1">
<colorPalette>
<paletteEntry value="1" color="#2e7d32" alpha="255" label="weed"/>
<paletteEntry value="2" color="#e8e8e8" alpha="0" label="Other"/>
</colorPalette>
</rasterrenderer>
</pipe>
</qgis>
