<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology">
<pipe>
<rasterrenderer type="paletted" band="1" opacity="1" alphaBand="-1">
<colorPalette>
<paletteEntry value="1" color="#2e7d32" alpha="255" label="Wood"/>
<paletteEntry value="2" color="#1f6fd0" alpha="255" label="Lake"/>
<paletteEntry value="3" color="#6f7680" alpha="255" label="Road"/>
</colorPalette>
</rasterrenderer>
</pipe>
</qgis>
