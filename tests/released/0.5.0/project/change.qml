<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology">
<pipe>
<rasterrenderer type="paletted" band="1" opacity="1" alphaBand="-1">
<colorPalette>
<paletteEntry value="1" color="#e8e8e8" alpha="0" label="No change"/>
<paletteEntry value="2" color="#d62f2f" alpha="255" label="Change"/>
</colorPalette>
</rasterrenderer>
</pipe>
</qgis>
