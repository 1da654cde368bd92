<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="es" sourcelanguage="en">
 <extra-translator>Model-translated. No native speaker has checked it.</extra-translator>
 <context>
  <name>SglClassifier</name>
  <message>
   <source> It needs a layer of polygons, as New… makes.</source>
   <translation> Necesita una capa de polígonos, como la que crea Nueva….</translation>
  </message>
  <message>
   <source> The map has a class that was not on offer for your earlier answer here.</source>
   <translation> El mapa tiene una clase que no estaba disponible en su respuesta anterior aquí.</translation>
  </message>
  <message>
   <source> The map lacks the class of {}, which is an error unless you merged it. Resume to answer again.</source>
   <translation> Al mapa le falta la clase de {}, lo que es un error salvo que la haya fusionado. Reanude para responder de nuevo.</translation>
  </message>
  <message>
   <source> Your earlier answer here is a class that the map no longer has.</source>
   <translation> Su respuesta anterior aquí es una clase que el mapa ya no tiene.</translation>
  </message>
  <message>
   <source> {} no answer; leaving out the hard ones flatters the map.</source>
   <translation> {} sin respuesta; omitir los difíciles favorece al mapa.</translation>
  </message>
  <message>
   <source>"{}" has the code {} already.</source>
   <translation>«{}» ya tiene el código {}.</translation>
  </message>
  <message>
   <source>"{}" is {}. Save the area as a GeoTIFF of band values first.</source>
   <translation>«{}» es {}. Guarde antes el área como GeoTIFF con los valores de las bandas.</translation>
  </message>
  <message>
   <source>%v of %m</source>
   <translation>%v de %m</translation>
  </message>
  <message>
   <source>1 changes nothing.</source>
   <translation>1 no cambia nada.</translation>
  </message>
  <message>
   <source>1 is no change.</source>
   <translation>1 es sin cambio.</translation>
  </message>
  <message>
   <source>1 is the class, and 2 is Other.</source>
   <translation>1 es la clase y 2 todo lo demás.</translation>
  </message>
  <message>
   <source>1. Prepare</source>
   <translation>1. Preparar</translation>
  </message>
  <message>
   <source>2. Make a map</source>
   <translation>2. Crear un mapa</translation>
  </message>
  <message>
   <source>3. Finish and check</source>
   <translation>3. Terminar y comprobar</translation>
  </message>
  <message>
   <source>500 points give the map's accuracy to within about 4 percentage points.</source>
   <translation>500 puntos dan la exactitud del mapa con un margen de unos 4 puntos porcentuales.</translation>
  </message>
  <message>
   <source>A class raster on any grid, in place of the label layer. Nodata, or else 0, is unlabelled.</source>
   <translation>Un ráster de clases en cualquier malla, en lugar de la capa de etiquetas. Sin datos, o si no 0, es sin etiqueta.</translation>
  </message>
  <message>
   <source>A copy, with sgl_class, sgl_name, sgl_conf, sgl_doubt, sgl_purity and sgl_pixels.</source>
   <translation>Una copia con sgl_class, sgl_name, sgl_conf, sgl_doubt, sgl_purity y sgl_pixels.</translation>
  </message>
  <message>
   <source>A dot is a parcel's own class, and the fill is what it looks like. M goes to the most doubted.</source>
   <translation>El punto es la clase propia de la parcela, y el relleno la que aparenta. M va a la más dudosa.</translation>
  </message>
  <message>
   <source>A guess from few labels</source>
   <translation>Según pocas etiquetas</translation>
  </message>
  <message>
   <source>A guess from the labels</source>
   <translation>Según las etiquetas</translation>
  </message>
  <message>
   <source>A raster on any grid that marks the pixels to leave out.</source>
   <translation>Un ráster con cualquier cuadrícula que marca los píxeles que se excluyen.</translation>
  </message>
  <message>
   <source>A scene with the training's bands.</source>
   <translation>Una escena con las bandas del entrenamiento.</translation>
  </message>
  <message>
   <source>A segment raster on the same grid, from any tool, to use in place of new superpixels.</source>
   <translation>Un ráster de segmentos en la misma malla, de cualquier herramienta, en lugar de superpíxeles nuevos.</translation>
  </message>
  <message>
   <source>A table of from, to, and perhaps name and colour. It renames, recodes and merges classes first.</source>
   <translation>Una tabla con from, to y, si se quiere, name y colour. Renombra, recodifica y fusiona clases primero.</translation>
  </message>
  <message>
   <source>A table with a row for each map class and a column for each reference class.</source>
   <translation>Una tabla con una fila por clase del mapa y una columna por clase de referencia.</translation>
  </message>
  <message>
   <source>A value of the class field. Labels with other values are counter-examples.</source>
   <translation>Un valor del campo de clase. Las etiquetas con otros valores son contraejemplos.</translation>
  </message>
  <message>
   <source>A virtual raster (.vrt), or a copy (.tif).</source>
   <translation>Un ráster virtual (.vrt) o una copia (.tif).</translation>
  </message>
  <message>
   <source>Accuracy: not known yet</source>
   <translation>Exactitud: desconocida</translation>
  </message>
  <message>
   <source>Add a class first.</source>
   <translation>Añada antes una clase.</translation>
  </message>
  <message>
   <source>Add a class, and click a few places of it on the map. Then do the same for any others.</source>
   <translation>Añada una clase y haga clic en algunos lugares suyos del mapa. Repítalo con las demás.</translation>
  </message>
  <message>
   <source>Add a raster to the project.</source>
   <translation>Añada un ráster al proyecto.</translation>
  </message>
  <message>
   <source>Add class</source>
   <translation>Añadir clase</translation>
  </message>
  <message>
   <source>Add label</source>
   <translation>Añadir etiqueta</translation>
  </message>
  <message>
   <source>Add this class</source>
   <translation>Añadir esta clase</translation>
  </message>
  <message>
   <source>All files (*)</source>
   <translation>Todos los archivos (*)</translation>
  </message>
  <message>
   <source>All that are usable; or 1-100,120</source>
   <translation>Todas las útiles; o 1-100,120</translation>
  </message>
  <message>
   <source>An earlier file of that name stays as it was</source>
   <translation>Un archivo anterior con ese nombre queda como estaba</translation>
  </message>
  <message>
   <source>Another Python for the child process (with numba, SciPy and GDAL)</source>
   <translation>Otro Python para el proceso hijo (con numba, SciPy y GDAL)</translation>
  </message>
  <message>
   <source>Another class</source>
   <translation>Otra clase</translation>
  </message>
  <message>
   <source>Any three bands…</source>
   <translation>Tres bandas cualesquiera…</translation>
  </message>
  <message>
   <source>Apply Training</source>
   <translation>Aplicar entrenamiento</translation>
  </message>
  <message>
   <source>Area</source>
   <translation>Área</translation>
  </message>
  <message>
   <source>Area to map (polygons)</source>
   <translation>Zona que cartografiar (polígonos)</translation>
  </message>
  <message>
   <source>Assess Accuracy</source>
   <translation>Evaluar exactitud</translation>
  </message>
  <message>
   <source>Automatic</source>
   <translation>Automático</translation>
  </message>
  <message>
   <source>Automatic has nothing to tune. Paper is the published method, which must be tuned for each scene.</source>
   <translation>Automático no necesita ajustes. Artículo es el método publicado, que hay que ajustar para cada escena.</translation>
  </message>
  <message>
   <source>Automatic matches only a scene whose values are unlike the training scene's.</source>
   <translation>Automático solo iguala una escena cuyos valores difieren de los de la escena de entrenamiento.</translation>
  </message>
  <message>
   <source>Automatic takes what Stratified Sample recorded. Choose another for a sample from another tool.</source>
   <translation>Automático toma lo que registró Muestra estratificada. Elija otro para una muestra de otra herramienta.</translation>
  </message>
  <message>
   <source>Average accuracy, by plain counts</source>
   <translation>Exactitud media, por recuento simple</translation>
  </message>
  <message>
   <source>Back</source>
   <translation>Atrás</translation>
  </message>
  <message>
   <source>Bands</source>
   <translation>Bandas</translation>
  </message>
  <message>
   <source>Bands to show</source>
   <translation>Bandas que mostrar</translation>
  </message>
  <message>
   <source>Bands {}, {}, {}</source>
   <translation>Bandas {}, {}, {}</translation>
  </message>
  <message>
   <source>Blue</source>
   <translation>Azul</translation>
  </message>
  <message>
   <source>Brush ({}): drag to paint.</source>
   <translation>Pincel ({}): arrastre para pintar.</translation>
  </message>
  <message>
   <source>By area</source>
   <translation>Por superficie</translation>
  </message>
  <message>
   <source>By default, every band that is not empty, constant or marked as bad.</source>
   <translation>Por defecto, toda banda que no esté vacía, sea constante o esté marcada como defectuosa.</translation>
  </message>
  <message>
   <source>By its name, or all but 0; or 3,8-10</source>
   <translation>Según su nombre, o todo salvo 0; o 3,8-10</translation>
  </message>
  <message>
   <source>By the product's own layers, where it has them. Water, snow and haze are kept.</source>
   <translation>Con las capas del propio producto, si las tiene. Se conservan agua, nieve y bruma.</translation>
  </message>
  <message>
   <source>Cancel saving</source>
   <translation>Cancelar</translation>
  </message>
  <message>
   <source>Cancelled. No file was changed.</source>
   <translation>Cancelado. No se cambió ningún archivo.</translation>
  </message>
  <message>
   <source>Cannot create {}: {}</source>
   <translation>No se puede crear {}: {}</translation>
  </message>
  <message>
   <source>Cannot find the Python program that belongs to this QGIS.</source>
   <translation>No se encuentra el programa Python de este QGIS.</translation>
  </message>
  <message>
   <source>Cannot make the folder {}: {}.</source>
   <translation>No se puede crear la carpeta {}: {}.</translation>
  </message>
  <message>
   <source>Cannot open {}.</source>
   <translation>No se puede abrir {}.</translation>
  </message>
  <message>
   <source>Cannot read the spot checks in {}. Move that file away to start anew.</source>
   <translation>No se pueden leer los controles de {}. Mueva ese archivo para empezar de nuevo.</translation>
  </message>
  <message>
   <source>Cannot run {}: {}</source>
   <translation>No se puede ejecutar {}: {}</translation>
  </message>
  <message>
   <source>Cannot tell</source>
   <translation>No sé</translation>
  </message>
  <message>
   <source>Cannot write to {}.</source>
   <translation>No se puede escribir en {}.</translation>
  </message>
  <message>
   <source>Change</source>
   <translation>Cambio</translation>
  </message>
  <message>
   <source>Change a class's code</source>
   <translation>Cambiar el código de una clase</translation>
  </message>
  <message>
   <source>Change a class's colour</source>
   <translation>Cambiar el color de una clase</translation>
  </message>
  <message>
   <source>Change a label's class</source>
   <translation>Cambiar la clase de una etiqueta</translation>
  </message>
  <message>
   <source>Change class ({}): click a label to give all of it the class in hand.</source>
   <translation>Cambiar clase ({}): un clic da a toda la etiqueta la clase elegida.</translation>
  </message>
  <message>
   <source>Change only the class</source>
   <translation>Cambiar solo la clase</translation>
  </message>
  <message>
   <source>Change the answer before (B)</source>
   <translation>Cambiar la respuesta anterior (B)</translation>
  </message>
  <message>
   <source>Change the selected class</source>
   <translation>Cambiar la clase seleccionada</translation>
  </message>
  <message>
   <source>Class</source>
   <translation>Clase</translation>
  </message>
  <message>
   <source>Class areas</source>
   <translation>Superficies por clase</translation>
  </message>
  <message>
   <source>Class code</source>
   <translation>Código de clase</translation>
  </message>
  <message>
   <source>Class field</source>
   <translation>Campo de clase</translation>
  </message>
  <message>
   <source>Class field, parcels, bands, area, training</source>
   <translation>Campo, parcelas, bandas, área…</translation>
  </message>
  <message>
   <source>Class polygons</source>
   <translation>Polígonos de clases</translation>
  </message>
  <message>
   <source>Class raster</source>
   <translation>Ráster de clases</translation>
  </message>
  <message>
   <source>Class to find</source>
   <translation>Clase que buscar</translation>
  </message>
  <message>
   <source>Classes</source>
   <translation>Clases</translation>
  </message>
  <message>
   <source>Classes that were learned on another scene.</source>
   <translation>Clases aprendidas en otra escena.</translation>
  </message>
  <message>
   <source>Classified parcels</source>
   <translation>Parcelas clasificadas</translation>
  </message>
  <message>
   <source>Classify Parcels</source>
   <translation>Clasificar parcelas</translation>
  </message>
  <message>
   <source>Clean Up Map</source>
   <translation>Depurar mapa</translation>
  </message>
  <message>
   <source>Cleaned map</source>
   <translation>Mapa depurado</translation>
  </message>
  <message>
   <source>Cloud mask (raster)</source>
   <translation>Máscara de nubes (ráster)</translation>
  </message>
  <message>
   <source>Cloud mask of the earlier date</source>
   <translation>Máscara de nubes de la fecha anterior</translation>
  </message>
  <message>
   <source>Cloud mask of the later date</source>
   <translation>Máscara de nubes de la fecha posterior</translation>
  </message>
  <message>
   <source>Code in the map…</source>
   <translation>Código en el mapa…</translation>
  </message>
  <message>
   <source>Colour infrared</source>
   <translation>Infrarrojo color</translation>
  </message>
  <message>
   <source>Colour…</source>
   <translation>Color…</translation>
  </message>
  <message>
   <source>Compactness</source>
   <translation>Compacidad</translation>
  </message>
  <message>
   <source>Compares a class raster from any tool with the truth: a layer and its class field, or a raster.
Numbers are matched with the map's values, and text with its class names. Give the training labels as the features to exclude, or the accuracy will be too high.
With a random sample, as Stratified Sample draws it, the report gives the map's accuracy, and each class's accuracy and area, with 95% intervals (Olofsson et al., 2014; Stehman, 2014). With polygons or chosen points it gives plain counts only.</source>
   <translation>Compara un ráster de clases de cualquier herramienta con la verdad terreno: una capa y su campo de clase, o un ráster.
Los números se emparejan con los valores del mapa y el texto con sus nombres de clase. Dé las etiquetas de entrenamiento como objetos a excluir, o la exactitud saldrá demasiado alta.
Con una muestra aleatoria, como la de Muestra estratificada, el informe da la exactitud del mapa y la exactitud y superficie de cada clase, con intervalos del 95 % (Olofsson et al., 2014; Stehman, 2014). Con polígonos o puntos escogidos solo da recuentos simples.</translation>
  </message>
  <message>
   <source>Confidence</source>
   <translation>Confianza</translation>
  </message>
  <message>
   <source>Confidence and doubt run from purple to yellow. Novelty is red where no label is alike.</source>
   <translation>La confianza y la duda van de morado a amarillo. La novedad es roja donde ninguna etiqueta se parece.</translation>
  </message>
  <message>
   <source>Confusion matrix</source>
   <translation>Matriz de confusión</translation>
  </message>
  <message>
   <source>Copy labels</source>
   <translation>Copiar etiquetas</translation>
  </message>
  <message>
   <source>Copy labels to a GeoPackage…</source>
   <translation>Copiar etiquetas a un GeoPackage…</translation>
  </message>
  <message>
   <source>Create a GeoPackage for the labels</source>
   <translation>Crear un GeoPackage para las etiquetas</translation>
  </message>
  <message>
   <source>Cuts a raster of any number of bands into small connected regions that follow its edges, by Hyper-Manifold SLIC. The regions are smaller where the image is busy.
The output holds ids from 1, with 0 for nodata, and is drawn as outlines. It can be given to SGL Classify as its segments.</source>
   <translation>Divide un ráster de cualquier número de bandas en pequeñas regiones conexas que siguen sus bordes, con Hyper-Manifold SLIC. Son más pequeñas donde la imagen es más variada.
La salida tiene identificadores desde 1, con 0 para sin datos, y se dibuja como contornos. Puede darse a SGL Clasificar como segmentos.</translation>
  </message>
  <message>
   <source>Declarations that are likely wrong</source>
   <translation>Declaraciones probablemente erróneas</translation>
  </message>
  <message>
   <source>Delete class</source>
   <translation>Eliminar clase</translation>
  </message>
  <message>
   <source>Delete, with its labels</source>
   <translation>Eliminar, con sus etiquetas</translation>
  </message>
  <message>
   <source>Design</source>
   <translation>Diseño de muestreo</translation>
  </message>
  <message>
   <source>Design of the reference</source>
   <translation>Diseño de muestreo de la referencia</translation>
  </message>
  <message>
   <source>Discard</source>
   <translation>Descartar</translation>
  </message>
  <message>
   <source>Done</source>
   <translation>Listo</translation>
  </message>
  <message>
   <source>Doubt</source>
   <translation>Duda</translation>
  </message>
  <message>
   <source>Download and install into your QGIS profile? QGIS's own NumPy, SciPy and GDAL stay as they are, and you can go on working meanwhile.

Folder: {}</source>
   <translation>¿Descargar e instalar en su perfil de QGIS? NumPy, SciPy y GDAL de QGIS quedan como están, y puede seguir trabajando mientras tanto.

Carpeta: {}</translation>
  </message>
  <message>
   <source>Draw a random sample, or go on with this map's earlier one</source>
   <translation>Extraer una muestra aleatoria o seguir con la anterior de este mapa</translation>
  </message>
  <message>
   <source>Drawing the sample.</source>
   <translation>Extrayendo la muestra.</translation>
  </message>
  <message>
   <source>Draws random pixels of a map, as points at their centres, to validate it.
An equal number for each class tells most about the rare classes. By area gives a narrower interval for the whole map. A class with too few pixels is taken whole.
The field 'class' holds what the map says. Add a field, fill it with what is really there, and give that field to Assess Accuracy. Keep the stratum's fields: with them, the sample also serves for a later map of the same area.</source>
   <translation>Extrae píxeles aleatorios de un mapa, como puntos en sus centros, para validarlo.
El mismo número por clase informa mejor de las clases raras. Por superficie da un intervalo más estrecho para todo el mapa. Una clase con muy pocos píxeles se toma entera.
El campo 'class' contiene lo que dice el mapa. Añada un campo, rellénelo con lo que hay realmente y déselo a Evaluar exactitud. Conserve los campos del estrato: con ellos, la muestra sirve también para un mapa posterior de la misma zona.</translation>
  </message>
  <message>
   <source>Each class's spectrum, and in bold that of the last click. Click to enlarge.</source>
   <translation>El espectro de cada clase y, en negrita, el del último clic. Haga clic para ampliar.</translation>
  </message>
  <message>
   <source>Earlier classes</source>
   <translation>Clases anteriores</translation>
  </message>
  <message>
   <source>Earlier date</source>
   <translation>Fecha anterior</translation>
  </message>
  <message>
   <source>Equal for each class</source>
   <translation>Igual para cada clase</translation>
  </message>
  <message>
   <source>Erase labels</source>
   <translation>Borrar etiquetas</translation>
  </message>
  <message>
   <source>Eraser ({}): click or drag over labels.</source>
   <translation>Borrador ({}): haga clic o arrastre sobre las etiquetas.</translation>
  </message>
  <message>
   <source>Estimated accuracy (a guess from the labels)</source>
   <translation>Exactitud estimada (según las etiquetas)</translation>
  </message>
  <message>
   <source>Estimated accuracy, high end</source>
   <translation>Exactitud estimada, límite inferior</translation>
  </message>
  <message>
   <source>Estimated accuracy, low end</source>
   <translation>Exactitud estimada, límite superior</translation>
  </message>
  <message>
   <source>Estimated accuracy: {:.0f} to {:.0%}
{}</source>
   <translation>Estimada: {:.0f} a {:.0%}
{}</translation>
  </message>
  <message>
   <source>Every pixel of the scene has been checked.</source>
   <translation>Se han comprobado todos los píxeles de la escena.</translation>
  </message>
  <message>
   <source>Every point has an answer. Press Finish for the report, or Back to change one.</source>
   <translation>Todos los puntos tienen respuesta. Pulse Terminar para el informe o Atrás para cambiar una.</translation>
  </message>
  <message>
   <source>Examples</source>
   <translation>Ejemplos</translation>
  </message>
  <message>
   <source>Extent</source>
   <translation>Extensión</translation>
  </message>
  <message>
   <source>Features to exclude</source>
   <translation>Objetos a excluir</translation>
  </message>
  <message>
   <source>Find One Class</source>
   <translation>Buscar una clase</translation>
  </message>
  <message>
   <source>Finish</source>
   <translation>Terminar</translation>
  </message>
  <message>
   <source>First components</source>
   <translation>Primeras componentes</translation>
  </message>
  <message>
   <source>Folder</source>
   <translation>Carpeta</translation>
  </message>
  <message>
   <source>Folder with the pretrained model (for computers with no network)</source>
   <translation>Carpeta con el modelo preentrenado (para equipos sin red)</translation>
  </message>
  <message>
   <source>For a measured accuracy in the report, do spot checks first.</source>
   <translation>Para que el informe tenga una exactitud medida, haga antes controles.</translation>
  </message>
  <message>
   <source>For a register. A click gives a parcel its class, and no shape is added or changed.</source>
   <translation>Para un parcelario. Un clic da su clase a una parcela, y no se añade ni se cambia ninguna geometría.</translation>
  </message>
  <message>
   <source>For an estimate, label each class in at least two separate places.</source>
   <translation>Para una estimación, etiquete cada clase en al menos dos lugares separados.</translation>
  </message>
  <message>
   <source>For the points to label next.</source>
   <translation>Para los siguientes puntos que etiquetar.</translation>
  </message>
  <message>
   <source>Forget them</source>
   <translation>Olvidarlas</translation>
  </message>
  <message>
   <source>Found</source>
   <translation>Encontrado</translation>
  </message>
  <message>
   <source>From 0 to 1.</source>
   <translation>De 0 a 1.</translation>
  </message>
  <message>
   <source>From 0 to 1. A pixel below it gets the class "Unclassified".</source>
   <translation>De 0 a 1. Un píxel por debajo recibe la clase «Unclassified».</translation>
  </message>
  <message>
   <source>From SGL Classify or the labelling panel.</source>
   <translation>De SGL Clasificar o del panel de etiquetado.</translation>
  </message>
  <message>
   <source>From any tool.</source>
   <translation>De cualquier herramienta.</translation>
  </message>
  <message>
   <source>GeoPackage (*.gpkg)</source>
   <translation>GeoPackage (*.gpkg)</translation>
  </message>
  <message>
   <source>GeoTIFF (*.tif)</source>
   <translation>GeoTIFF (*.tif)</translation>
  </message>
  <message>
   <source>Give each labelled pixel its label</source>
   <translation>Dar a cada píxel etiquetado su etiqueta</translation>
  </message>
  <message>
   <source>Give the labels of "{}" to</source>
   <translation>Dar las etiquetas de «{}» a</translation>
  </message>
  <message>
   <source>Gives each patch that is under the least size to its largest neighbour, and can write the classes as polygons. Names and colours are kept.
Pixels that touch only at a corner are separate patches, so a thin diagonal road can go with the specks.</source>
   <translation>Asigna cada mancha menor que el tamaño mínimo a su vecina más grande y puede escribir las clases como polígonos. Se conservan nombres y colores.
Los píxeles que solo se tocan por una esquina son manchas distintas, así que un camino fino en diagonal puede desaparecer con el ruido.</translation>
  </message>
  <message>
   <source>Gives each polygon one class, and says how much to doubt the class that was declared for it.
The classes come from a field of the parcels, which may be empty for most of them. Labels or a training work too.
A parcel's own declaration is not used for its class. Sort the result by sgl_doubt to see which to check first. A low sgl_purity points to a parcel with two crops. Your layer is not changed.</source>
   <translation>Da una clase a cada polígono e indica cuánto dudar de la clase declarada.
Las clases vienen de un campo de las parcelas, que puede estar vacío en la mayoría. También sirven etiquetas o un entrenamiento.
La declaración de una parcela no se usa para su propia clase. Ordene el resultado por sgl_doubt para ver cuáles revisar primero. Un sgl_purity bajo apunta a una parcela con dos cultivos. Su capa no se modifica.</translation>
  </message>
  <message>
   <source>Go back to labelling. The answers so far are kept.</source>
   <translation>Volver a etiquetar. Se conservan las respuestas dadas.</translation>
  </message>
  <message>
   <source>Go by their metadata alone, and guess nothing about fill, collars, edges or which bands are measurements.</source>
   <translation>Atenerse solo a sus metadatos, sin suponer nada sobre rellenos, marcos, bordes ni qué bandas son mediciones.</translation>
  </message>
  <message>
   <source>Go to a label that the others contradict (M)</source>
   <translation>Ir a una etiqueta que las demás contradicen (M)</translation>
  </message>
  <message>
   <source>Go to the pixel that is most worth labelling (N)</source>
   <translation>Ir al píxel que más conviene etiquetar (N)</translation>
  </message>
  <message>
   <source>Go to the point before (B)</source>
   <translation>Ir al punto anterior (B)</translation>
  </message>
  <message>
   <source>Green</source>
   <translation>Verde</translation>
  </message>
  <message>
   <source>HMS Superpixels</source>
   <translation>Superpíxeles HMS</translation>
  </message>
  <message>
   <source>HTML files (*.html)</source>
   <translation>Archivos HTML (*.html)</translation>
  </message>
  <message>
   <source>Hand over</source>
   <translation>Entregar</translation>
  </message>
  <message>
   <source>Hand over, save and import</source>
   <translation>Entregar, guardar e importar</translation>
  </message>
  <message>
   <source>Hand over…</source>
   <translation>Entregar…</translation>
  </message>
  <message>
   <source>How firmly labels stay where they are. Lower spreads them further.</source>
   <translation>Con qué firmeza se quedan las etiquetas en su sitio. Un valor menor las propaga más lejos.</translation>
  </message>
  <message>
   <source>How many of its labels the other labels would have got right</source>
   <translation>Cuántas de sus etiquetas habrían acertado las demás</translation>
  </message>
  <message>
   <source>How the points are shared out among the map's classes.</source>
   <translation>Cómo se reparten los puntos entre las clases del mapa.</translation>
  </message>
  <message>
   <source>How unlike every label a pixel is. Above 1, the labels cover nothing like it.</source>
   <translation>Cuánto difiere un píxel de todas las etiquetas. Por encima de 1, no cubren nada parecido.</translation>
  </message>
  <message>
   <source>Ids from 1; 0 is nodata.</source>
   <translation>Identificadores desde 1; 0 es sin datos.</translation>
  </message>
  <message>
   <source>If it has no package for this computer: {}</source>
   <translation>Si no tiene ningún paquete para este equipo: {}</translation>
  </message>
  <message>
   <source>If the package index cannot be reached, check the network, and the proxy under Options &gt; Network.</source>
   <translation>Si no se llega al índice de paquetes, revise la red y el proxy en Opciones &gt; Red.</translation>
  </message>
  <message>
   <source>If {} holds ENVI's regions of interest, export them from ENVI as a shapefile.</source>
   <translation>Si {} contiene regiones de interés de ENVI, expórtelas desde ENVI como shapefile.</translation>
  </message>
  <message>
   <source>Import classes</source>
   <translation>Importar clases</translation>
  </message>
  <message>
   <source>Import classes…</source>
   <translation>Importar clases…</translation>
  </message>
  <message>
   <source>In your browser</source>
   <translation>En su navegador</translation>
  </message>
  <message>
   <source>Incorrect parameter value for {}</source>
   <translation>Valor de parámetro incorrecto para {}</translation>
  </message>
  <message>
   <source>Install</source>
   <translation>Instalar</translation>
  </message>
  <message>
   <source>Install them in {}, which is set as the Python for the child process.</source>
   <translation>Instálelos en {}, que es el Python configurado para el proceso hijo.</translation>
  </message>
  <message>
   <source>Installed. SGL Classifier is ready, and compiles its engine in the background.</source>
   <translation>Instalado. SGL Classifier está listo y compila su motor en segundo plano.</translation>
  </message>
  <message>
   <source>Installing {}. This takes a minute or two.</source>
   <translation>Instalando {}. Tarda uno o dos minutos.</translation>
  </message>
  <message>
   <source>Install…</source>
   <translation>Instalar…</translation>
  </message>
  <message>
   <source>It is empty where the class is unknown.</source>
   <translation>Está vacío donde no se conoce la clase.</translation>
  </message>
  <message>
   <source>It is none of these classes (A)</source>
   <translation>No es ninguna de estas clases (A)</translation>
  </message>
  <message>
   <source>It needs labels.</source>
   <translation>Necesita etiquetas.</translation>
  </message>
  <message>
   <source>Its archive, its folder, its metadata file or its image, under the name that it came with. Or a STAC file or URL, or a data cube.</source>
   <translation>Su archivo comprimido, carpeta, metadatos o imagen, con su nombre original. O un archivo o URL STAC, o un cubo de datos.</translation>
  </message>
  <message>
   <source>K. Splitting and merging change the final number a little.</source>
   <translation>K. Las divisiones y fusiones cambian un poco el número final.</translation>
  </message>
  <message>
   <source>Kappa</source>
   <translation>Kappa</translation>
  </message>
  <message>
   <source>Keep every patch</source>
   <translation>Conservar todas las manchas</translation>
  </message>
  <message>
   <source>Keep in step</source>
   <translation>Mantener acordes</translation>
  </message>
  <message>
   <source>Key</source>
   <translation>Tecla</translation>
  </message>
  <message>
   <source>Known or declared class</source>
   <translation>Clase conocida o declarada</translation>
  </message>
  <message>
   <source>Label</source>
   <translation>Etiquetar</translation>
  </message>
  <message>
   <source>Label {} in another place too.</source>
   <translation>Etiquete {} también en otro lugar.</translation>
  </message>
  <message>
   <source>Labelling Panel</source>
   <translation>Panel de etiquetado</translation>
  </message>
  <message>
   <source>Labels</source>
   <translation>Etiquetas</translation>
  </message>
  <message>
   <source>Labels (needed, unless a raster of them is given)</source>
   <translation>Etiquetas (necesarias, salvo que se dé un ráster de ellas)</translation>
  </message>
  <message>
   <source>Labels as a raster</source>
   <translation>Etiquetas como ráster</translation>
  </message>
  <message>
   <source>Labels of the earlier date</source>
   <translation>Etiquetas de la fecha anterior</translation>
  </message>
  <message>
   <source>Labels of the later date</source>
   <translation>Etiquetas de la fecha posterior</translation>
  </message>
  <message>
   <source>Labels on this scene</source>
   <translation>Etiquetas en esta escena</translation>
  </message>
  <message>
   <source>Last click</source>
   <translation>Último clic</translation>
  </message>
  <message>
   <source>Later classes</source>
   <translation>Clases posteriores</translation>
  </message>
  <message>
   <source>Later date</source>
   <translation>Fecha posterior</translation>
  </message>
  <message>
   <source>Least confidence</source>
   <translation>Confianza mínima</translation>
  </message>
  <message>
   <source>Least patch</source>
   <translation>Unidad mínima cartografiable</translation>
  </message>
  <message>
   <source>Leave out</source>
   <translation>Excluir</translation>
  </message>
  <message>
   <source>Leave this place out (X)</source>
   <translation>Omitir este lugar (X)</translation>
  </message>
  <message>
   <source>Leave this point for later (S)</source>
   <translation>Dejar este punto para después (S)</translation>
  </message>
  <message>
   <source>Make the accuracy report from the answers so far</source>
   <translation>Crear el informe de exactitud con las respuestas dadas</translation>
  </message>
  <message>
   <source>Makes a land-cover map from a hyperspectral or multispectral raster and a few labels. There is nothing to tune.
About ten points for each class is a good start. Spread them over separate fields: points close together teach little more than one. Polygons and lines work too.
Whole numbers in the class field become the map's values. Text classes get 1, 2, 3 and so on, in sorted order. If the labels have a categorised style, the map takes its colours.
To map other scenes with the same labels, also save the training, and give it to Apply Training.
The estimated accuracy is a guess from the labels. To measure the accuracy, see Stratified Sample and Assess Accuracy.
Method: Superpixel Graph Learning (Sellars et al., 2020).</source>
   <translation>Crea un mapa de cobertura del suelo a partir de un ráster hiperespectral o multiespectral y unas pocas etiquetas. No hay nada que ajustar.
Unos diez puntos por clase son un buen comienzo. Repártalos por campos distintos: los puntos cercanos enseñan poco más que uno solo. También sirven polígonos y líneas.
Los números enteros del campo de clase pasan a ser los valores del mapa. Las clases de texto reciben 1, 2, 3, etc., por orden alfabético. Si las etiquetas tienen un estilo categorizado, el mapa toma sus colores.
Para cartografiar otras escenas con las mismas etiquetas, guarde también el entrenamiento y páselo a Aplicar entrenamiento.
La exactitud estimada es una conjetura a partir de las etiquetas. Para medirla, use Muestra estratificada y Evaluar exactitud.
Método: Superpixel Graph Learning (Sellars et al., 2020).</translation>
  </message>
  <message>
   <source>Makes one layer of a product as it was downloaded: Sentinel-2, Landsat Collection 2, EnMAP, DESIS, PRISMA, EMIT, Tanager, AVIRIS, NEON or SNAP's .dim.
It also makes one layer of a season: the STAC items that a catalogue's search found, or a NetCDF or Zarr cube. Give an extent, so that only your area is fetched.
The layer has the good bands with their wavelengths, and is shown in true colour. Fill, cloud and shadow are masked by the product's own layers.
A .vrt points at the product, so keep that where it is. Of HDF5 and NetCDF products, data cubes and STAC items, a GeoTIFF copy is made beside the .vrt, which can take a few gigabytes.</source>
   <translation>Crea una capa de un producto tal como se descargó: Sentinel-2, Landsat Collection 2, EnMAP, DESIS, PRISMA, EMIT, Tanager, AVIRIS, NEON o el .dim de SNAP.
También crea una capa de una serie temporal: los ítems STAC de una búsqueda en un catálogo, o un cubo NetCDF o Zarr. Indique una extensión para descargar solo su zona.
La capa tiene las bandas válidas con sus longitudes de onda y se muestra en color verdadero. El relleno, las nubes y las sombras se enmascaran con las capas del propio producto.
Un .vrt apunta al producto, así que no lo mueva. De los productos HDF5 y NetCDF, los cubos de datos y los ítems STAC se hace una copia GeoTIFF junto al .vrt, que puede ocupar varios gigabytes.</translation>
  </message>
  <message>
   <source>Map</source>
   <translation>Mapa</translation>
  </message>
  <message>
   <source>Map (H)</source>
   <translation>Mapa (H)</translation>
  </message>
  <message>
   <source>Map Change</source>
   <translation>Cartografiar cambios</translation>
  </message>
  <message>
   <source>Map accuracy</source>
   <translation>Exactitud del mapa</translation>
  </message>
  <message>
   <source>Map accuracy, high end of the 95% interval</source>
   <translation>Exactitud del mapa, límite superior del intervalo del 95 %</translation>
  </message>
  <message>
   <source>Map accuracy, low end of the 95% interval</source>
   <translation>Exactitud del mapa, límite inferior del intervalo del 95 %</translation>
  </message>
  <message>
   <source>Maps a scene with the training file that SGL Classify made of another.
A training often fails on another date or in other light. The novel share says how much of this scene is unlike anything that was labelled. If it is high, add two or three labels a class on this scene.</source>
   <translation>Cartografía una escena con el archivo de entrenamiento que SGL Clasificar hizo de otra.
Un entrenamiento suele fallar en otra fecha o con otra luz. La proporción novedosa indica cuánto de esta escena no se parece a nada etiquetado. Si es alta, añada dos o tres etiquetas por clase en esta escena.</translation>
  </message>
  <message>
   <source>Maps one thing, such as a plant, a flood or solar panels, from about ten examples of it. You need not label anything else.
A few counter-examples improve the map. Label places that it finds wrongly, or the suggested points, as any other class. Then fill in the class field and the class to find.
If the class covers more than half of the scene, use SGL Classify.</source>
   <translation>Cartografía una sola cosa, como una planta, una inundación o paneles solares, a partir de unos diez ejemplos. No hace falta etiquetar nada más.
Unos pocos contraejemplos mejoran el mapa. Etiquete con otra clase los lugares que detecta por error, o los puntos sugeridos. Indique después el campo de clase y la clase que buscar.
Si la clase cubre más de la mitad de la escena, use SGL Clasificar.</translation>
  </message>
  <message>
   <source>Maps what has changed between two dates. They need no common calibration, and may be on different grids.
With no labels, the map says changed or not. With about ten labels a class on the earlier date, it says from what to what. Label the later date too if it has a class that the earlier one lacks.
Most of the land must be unchanged, and the dates should be of one time of year. Cloud that is not masked counts as change. To estimate the areas, use Stratified Sample and Assess Accuracy.</source>
   <translation>Cartografía lo que ha cambiado entre dos fechas. No necesitan una calibración común y pueden estar en mallas distintas.
Sin etiquetas, el mapa indica si hay cambio o no. Con unas diez etiquetas por clase en la fecha anterior, indica de qué a qué. Etiquete también la posterior si tiene una clase nueva.
La mayor parte del terreno debe seguir igual, y las fechas deberían ser de la misma época del año. Las nubes sin enmascarar cuentan como cambio. Para estimar las superficies, use Muestra estratificada y Evaluar exactitud.</translation>
  </message>
  <message>
   <source>Mask</source>
   <translation>Máscara</translation>
  </message>
  <message>
   <source>Mask cloud and shadow</source>
   <translation>Enmascarar nubes y sombras</translation>
  </message>
  <message>
   <source>Mask values to leave out</source>
   <translation>Valores de máscara a excluir</translation>
  </message>
  <message>
   <source>Match this scene to the training scene</source>
   <translation>Igualar esta escena a la de entrenamiento</translation>
  </message>
  <message>
   <source>Measured accuracy: {:.0%}
95% interval {:.0f} to {:.0%}, {}</source>
   <translation>Medida: {:.0%}
95 %: {:.0f} a {:.0%}, {}</translation>
  </message>
  <message>
   <source>Memory budget in MB (0: automatic)</source>
   <translation>Memoria disponible en MB (0: automática)</translation>
  </message>
  <message>
   <source>Merge classes</source>
   <translation>Fusionar clases</translation>
  </message>
  <message>
   <source>Merge into…</source>
   <translation>Fusionar con…</translation>
  </message>
  <message>
   <source>Method</source>
   <translation>Método</translation>
  </message>
  <message>
   <source>Minimum mapping unit, in hectares</source>
   <translation>Unidad mínima cartografiable, en hectáreas</translation>
  </message>
  <message>
   <source>Minimum mapping unit, in pixels</source>
   <translation>Unidad mínima cartografiable, en píxeles</translation>
  </message>
  <message>
   <source>Missing or broken Python packages: {}.</source>
   <translation>Paquetes de Python ausentes o dañados: {}.</translation>
  </message>
  <message>
   <source>More bands</source>
   <translation>Más bandas</translation>
  </message>
  <message>
   <source>More places of known class.</source>
   <translation>Más lugares de clase conocida.</translation>
  </message>
  <message>
   <source>More points give narrower intervals. By area, this is the least that a class gets.</source>
   <translation>Más puntos dan intervalos más estrechos. Por superficie, es el mínimo de cada clase.</translation>
  </message>
  <message>
   <source>Move class</source>
   <translation>Mover clase</translation>
  </message>
  <message>
   <source>Move down</source>
   <translation>Bajar</translation>
  </message>
  <message>
   <source>Move up</source>
   <translation>Subir</translation>
  </message>
  <message>
   <source>Name 20 random places with the map hidden, to measure its accuracy</source>
   <translation>Nombrar 20 lugares al azar con el mapa oculto, para medir su exactitud</translation>
  </message>
  <message>
   <source>Name of a new class</source>
   <translation>Nombre de una clase nueva</translation>
  </message>
  <message>
   <source>Names, codes and colours from a table, a style or a training</source>
   <translation>Nombres, códigos y colores de una tabla, un estilo o un entrenamiento</translation>
  </message>
  <message>
   <source>New label layer</source>
   <translation>Nueva capa de etiquetas</translation>
  </message>
  <message>
   <source>New legend</source>
   <translation>Nueva leyenda</translation>
  </message>
  <message>
   <source>New name</source>
   <translation>Nuevo nombre</translation>
  </message>
  <message>
   <source>New…</source>
   <translation>Nueva…</translation>
  </message>
  <message>
   <source>No class</source>
   <translation>Sin clase</translation>
  </message>
  <message>
   <source>No numba for this computer fits QGIS's NumPy {}.</source>
   <translation>Ningún numba para este equipo es compatible con NumPy {} de QGIS.</translation>
  </message>
  <message>
   <source>No point has an answer yet.</source>
   <translation>Ningún punto tiene respuesta todavía.</translation>
  </message>
  <message>
   <source>Not a random sample</source>
   <translation>No es una muestra aleatoria</translation>
  </message>
  <message>
   <source>Not saved. {}</source>
   <translation>No se guardó. {}</translation>
  </message>
  <message>
   <source>Nothing was changed.</source>
   <translation>No se ha cambiado nada.</translation>
  </message>
  <message>
   <source>Novelty</source>
   <translation>Novedad</translation>
  </message>
  <message>
   <source>NumPy and GDAL are part of QGIS. Remove any copy that pip has added, or reinstall QGIS.</source>
   <translation>NumPy y GDAL forman parte de QGIS. Quite las copias que haya añadido pip o reinstale QGIS.</translation>
  </message>
  <message>
   <source>Number of points to suggest</source>
   <translation>Número de puntos que sugerir</translation>
  </message>
  <message>
   <source>Number of superpixels</source>
   <translation>Número de superpíxeles</translation>
  </message>
  <message>
   <source>Number of warnings</source>
   <translation>Número de advertencias</translation>
  </message>
  <message>
   <source>One band or hundreds.</source>
   <translation>Una banda o cientos.</translation>
  </message>
  <message>
   <source>One date, or better a season.</source>
   <translation>Una fecha o, mejor, una serie temporal.</translation>
  </message>
  <message>
   <source>One named band for each class.</source>
   <translation>Una banda con nombre por clase.</translation>
  </message>
  <message>
   <source>One self-contained file.</source>
   <translation>Un único archivo autónomo.</translation>
  </message>
  <message>
   <source>Only pixels inside these polygons are used. The others are nodata.</source>
   <translation>Solo se usan los píxeles dentro de estos polígonos. Los demás quedan sin datos.</translation>
  </message>
  <message>
   <source>Opacity</source>
   <translation>Opacidad</translation>
  </message>
  <message>
   <source>Open Satellite Product</source>
   <translation>Abrir producto de satélite</translation>
  </message>
  <message>
   <source>Open report</source>
   <translation>Abrir informe</translation>
  </message>
  <message>
   <source>Open the manual</source>
   <translation>Abrir el manual</translation>
  </message>
  <message>
   <source>Or a reference raster</source>
   <translation>O un ráster de referencia</translation>
  </message>
  <message>
   <source>Or do it yourself. {}</source>
   <translation>O hágalo usted. {}</translation>
  </message>
  <message>
   <source>Other bands, dates or a DEM, on any grid and in any CRS. They are read onto the grid of the first raster.</source>
   <translation>Otras bandas, fechas o un MDE, en cualquier malla y SRC. Se leen sobre la malla del primer ráster.</translation>
  </message>
  <message>
   <source>Overall accuracy, by plain counts</source>
   <translation>Exactitud global, por recuento simple</translation>
  </message>
  <message>
   <source>Paper</source>
   <translation>Artículo</translation>
  </message>
  <message>
   <source>Paper method: beta</source>
   <translation>Método del artículo: beta</translation>
  </message>
  <message>
   <source>Paper method: h</source>
   <translation>Método del artículo: h</translation>
  </message>
  <message>
   <source>Paper method: mu</source>
   <translation>Método del artículo: mu</translation>
  </message>
  <message>
   <source>Paper method: neighbours</source>
   <translation>Método del artículo: neighbours</translation>
  </message>
  <message>
   <source>Paper method: sigma_l</source>
   <translation>Método del artículo: sigma_l</translation>
  </message>
  <message>
   <source>Paper method: sigma_s</source>
   <translation>Método del artículo: sigma_s</translation>
  </message>
  <message>
   <source>Parcels</source>
   <translation>Parcelas</translation>
  </message>
  <message>
   <source>Parcels: one class for each polygon</source>
   <translation>Parcelas: una clase por polígono</translation>
  </message>
  <message>
   <source>Pick a class first.</source>
   <translation>Elija antes una clase.</translation>
  </message>
  <message>
   <source>Pick a layer of labels, or create one with New…</source>
   <translation>Elija una capa de etiquetas o cree una con Nueva…</translation>
  </message>
  <message>
   <source>Pick a saved map, and press Start. You then name random points without seeing what the map says.</source>
   <translation>Elija un mapa guardado y pulse Iniciar. Nombrará puntos al azar sin ver lo que dice el mapa.</translation>
  </message>
  <message>
   <source>Place {} of {}. What is at the centre of the ring? Press its class's key, or click it in the list. Zoom in if you need to.</source>
   <translation>Lugar {} de {}. ¿Qué hay en el centro del anillo? Pulse la tecla de su clase o elíjala en la lista. Acerque si lo necesita.</translation>
  </message>
  <message>
   <source>Plain counts of pixels, and their hectares. For estimates that allow for errors, use Assess Accuracy.</source>
   <translation>Recuentos simples de píxeles y sus hectáreas. Para estimaciones que corrijan los errores, use Evaluar exactitud.</translation>
  </message>
  <message>
   <source>Point ({}): click to label one pixel.</source>
   <translation>Punto ({}): un clic etiqueta un píxel.</translation>
  </message>
  <message>
   <source>Points a class</source>
   <translation>Puntos por clase</translation>
  </message>
  <message>
   <source>Points for each class</source>
   <translation>Puntos para cada clase</translation>
  </message>
  <message>
   <source>Points in all (by area, or simple random)</source>
   <translation>Puntos en total (por superficie o aleatorio simple)</translation>
  </message>
  <message>
   <source>Points to label next</source>
   <translation>Siguientes puntos que etiquetar</translation>
  </message>
  <message>
   <source>Points with the map's class, and with their stratum and its size.</source>
   <translation>Puntos con la clase del mapa, su estrato y el tamaño de este.</translation>
  </message>
  <message>
   <source>Points, polygons or lines, in any CRS.</source>
   <translation>Puntos, polígonos o líneas, en cualquier SRC.</translation>
  </message>
  <message>
   <source>Polygon ({}): click the corners, and right-click to end.</source>
   <translation>Polígono ({}): haga clic en los vértices y termine con el botón derecho.</translation>
  </message>
  <message>
   <source>Polygons, in any CRS.</source>
   <translation>Polígonos, en cualquier SRC.</translation>
  </message>
  <message>
   <source>Pretrained features ({})</source>
   <translation>Rasgos preentrenados ({})</translation>
  </message>
  <message>
   <source>Pretrained features, for photographs (88 MB download)</source>
   <translation>Rasgos preentrenados, para fotografías (descarga de 88 MB)</translation>
  </message>
  <message>
   <source>Probabilities</source>
   <translation>Probabilidades</translation>
  </message>
  <message>
   <source>Probability of change</source>
   <translation>Probabilidad de cambio</translation>
  </message>
  <message>
   <source>Probability of the class</source>
   <translation>Probabilidad de la clase</translation>
  </message>
  <message>
   <source>Product</source>
   <translation>Producto</translation>
  </message>
  <message>
   <source>QGIS ended before these labels were saved</source>
   <translation>QGIS se cerró antes de guardar estas etiquetas</translation>
  </message>
  <message>
   <source>QGIS ended while the engine was starting last time, so jobs now run in a child process. To undo this, see Options &gt; Processing &gt; Providers &gt; SGL Classifier.</source>
   <translation>QGIS se cerró la última vez al arrancar el motor, así que los trabajos se ejecutan ahora en un proceso hijo. Para deshacerlo, vea Opciones &gt; Procesos &gt; Proveedores &gt; SGL Classifier.</translation>
  </message>
  <message>
   <source>QGIS finds no geometry in {}. Load it with Add Delimited Text Layer, or export it as GeoJSON.</source>
   <translation>QGIS no encuentra geometría en {}. Cárguelo como capa de texto delimitado o expórtelo como GeoJSON.</translation>
  </message>
  <message>
   <source>QGIS's Python has no pip. Install the package python3-pip with OSGeo4W Setup, and try again.</source>
   <translation>El Python de QGIS no tiene pip. Instale el paquete python3-pip con OSGeo4W Setup y vuelva a intentarlo.</translation>
  </message>
  <message>
   <source>QGIS's Python has no pip. Install your system's package python3-pip, as with: sudo apt-get install python3-pip. Then try again.</source>
   <translation>El Python de QGIS no tiene pip. Instale el paquete del sistema python3-pip, por ejemplo con: sudo apt-get install python3-pip. Luego vuelva a intentarlo.</translation>
  </message>
  <message>
   <source>Radiometry</source>
   <translation>Radiometría</translation>
  </message>
  <message>
   <source>Raster</source>
   <translation>Ráster</translation>
  </message>
  <message>
   <source>Red</source>
   <translation>Rojo</translation>
  </message>
  <message>
   <source>Reference layer (or a raster, below)</source>
   <translation>Capa de referencia (o un ráster, más abajo)</translation>
  </message>
  <message>
   <source>Reference pixels used</source>
   <translation>Píxeles de referencia usados</translation>
  </message>
  <message>
   <source>Region ({}): click to label what is outlined. The wheel sizes it.</source>
   <translation>Región ({}): un clic etiqueta lo contorneado. La rueda cambia su tamaño.</translation>
  </message>
  <message>
   <source>Rename class</source>
   <translation>Renombrar clase</translation>
  </message>
  <message>
   <source>Rename…</source>
   <translation>Renombrar…</translation>
  </message>
  <message>
   <source>Replace these files?</source>
   <translation>¿Reemplazar estos archivos?</translation>
  </message>
  <message>
   <source>Report</source>
   <translation>Informe</translation>
  </message>
  <message>
   <source>Restore unsaved labels</source>
   <translation>Recuperar etiquetas</translation>
  </message>
  <message>
   <source>Right</source>
   <translation>Acierto</translation>
  </message>
  <message>
   <source>Right-click the map to see a spectrum</source>
   <translation>Clic derecho: ver un espectro</translation>
  </message>
  <message>
   <source>Run jobs in a child process</source>
   <translation>Ejecutar los trabajos en un proceso hijo</translation>
  </message>
  <message>
   <source>Running in a child process.</source>
   <translation>Ejecutando en un proceso hijo.</translation>
  </message>
  <message>
   <source>SGL Classifier: label a raster and watch the map follow</source>
   <translation>SGL Classifier: etiquete un ráster y vea cómo le sigue el mapa</translation>
  </message>
  <message>
   <source>SGL Classify</source>
   <translation>SGL Clasificar</translation>
  </message>
  <message>
   <source>SGL Labelling</source>
   <translation>Etiquetado SGL</translation>
  </message>
  <message>
   <source>Sample</source>
   <translation>Muestra</translation>
  </message>
  <message>
   <source>Save labels</source>
   <translation>Guardar etiquetas</translation>
  </message>
  <message>
   <source>Save map</source>
   <translation>Guardar mapa</translation>
  </message>
  <message>
   <source>Save map…</source>
   <translation>Guardar mapa…</translation>
  </message>
  <message>
   <source>Save parcels</source>
   <translation>Guardar parcelas</translation>
  </message>
  <message>
   <source>Save parcels…</source>
   <translation>Guardar parcelas…</translation>
  </message>
  <message>
   <source>Save the labels, and the whole map at full resolution</source>
   <translation>Guardar las etiquetas y todo el mapa a resolución completa</translation>
  </message>
  <message>
   <source>Save training</source>
   <translation>Guardar entrenamiento</translation>
  </message>
  <message>
   <source>Save training…</source>
   <translation>Guardar entrenamiento…</translation>
  </message>
  <message>
   <source>Save what the labels teach, to map other scenes with</source>
   <translation>Guardar lo que enseñan las etiquetas, para cartografiar otras escenas</translation>
  </message>
  <message>
   <source>Saved {}.</source>
   <translation>Guardado {}.</translation>
  </message>
  <message>
   <source>Scene</source>
   <translation>Escena</translation>
  </message>
  <message>
   <source>Seed</source>
   <translation>Semilla</translation>
  </message>
  <message>
   <source>Segments</source>
   <translation>Segmentos</translation>
  </message>
  <message>
   <source>Share of the land that has changed</source>
   <translation>Proporción del terreno que ha cambiado</translation>
  </message>
  <message>
   <source>Share of the scene that is novel</source>
   <translation>Proporción novedosa de la escena</translation>
  </message>
  <message>
   <source>Share of the scene that is of the class</source>
   <translation>Proporción de la escena que es de la clase</translation>
  </message>
  <message>
   <source>Share of the scene that is unlike the labels</source>
   <translation>Proporción de la escena distinta de las etiquetas</translation>
  </message>
  <message>
   <source>Short-wave infrared</source>
   <translation>Infrarrojo de onda corta</translation>
  </message>
  <message>
   <source>Simple random</source>
   <translation>Aleatorio simple</translation>
  </message>
  <message>
   <source>Skip</source>
   <translation>Saltar</translation>
  </message>
  <message>
   <source>Spectra: each class's mean and standard deviation</source>
   <translation>Espectros: media y desviación típica de cada clase</translation>
  </message>
  <message>
   <source>Spot check</source>
   <translation>Control</translation>
  </message>
  <message>
   <source>Start or resume</source>
   <translation>Iniciar o reanudar</translation>
  </message>
  <message>
   <source>Starting number of superpixels (0: automatic)</source>
   <translation>Número inicial de superpíxeles (0: automático)</translation>
  </message>
  <message>
   <source>Stop</source>
   <translation>Parar</translation>
  </message>
  <message>
   <source>Stratified Sample</source>
   <translation>Muestra estratificada</translation>
  </message>
  <message>
   <source>Stratified by this map's classes</source>
   <translation>Estratificado por las clases de este mapa</translation>
  </message>
  <message>
   <source>Such as 3,8-10, or scl, qa_pixel, qa60, fmask or udm2. By default, as its name says, or else all but 0.</source>
   <translation>Por ejemplo 3,8-10, o scl, qa_pixel, qa60, fmask o udm2. Por defecto, según su nombre, o si no todo salvo 0.</translation>
  </message>
  <message>
   <source>Superpixel polygons</source>
   <translation>Polígonos de superpíxeles</translation>
  </message>
  <message>
   <source>Superpixels</source>
   <translation>Superpíxeles</translation>
  </message>
  <message>
   <source>Tables, styles and trainings (*.csv *.txt *.xlsx *.gpkg *.dbf *.qml *.sgl)</source>
   <translation>Tablas, estilos y entrenamientos (*.csv *.txt *.xlsx *.gpkg *.dbf *.qml *.sgl)</translation>
  </message>
  <message>
   <source>Take back the last change to the labels or the classes</source>
   <translation>Deshacer el último cambio en las etiquetas o las clases</translation>
  </message>
  <message>
   <source>Take the rasters as declared</source>
   <translation>Tomar los rásteres tal como se declaran</translation>
  </message>
  <message>
   <source>That layer is the panel's own, and changes. Save the map, and pick the saved one.</source>
   <translation>Esa capa es del panel y va cambiando. Guarde el mapa y elija el guardado.</translation>
  </message>
  <message>
   <source>That place cannot be given in the label layer's CRS.</source>
   <translation>Ese lugar no puede expresarse en el SRC de la capa de etiquetas.</translation>
  </message>
  <message>
   <source>That place is outside the raster.</source>
   <translation>Ese lugar está fuera del ráster.</translation>
  </message>
  <message>
   <source>That was the last. Press Done (Enter) to see the accuracy, or Back to change an answer.</source>
   <translation>Era el último. Pulse Listo (Intro) para ver la exactitud o Atrás para cambiar una respuesta.</translation>
  </message>
  <message>
   <source>The chance, from 0 to 1, that the pixel's class is right.</source>
   <translation>La probabilidad, de 0 a 1, de que la clase del píxel sea correcta.</translation>
  </message>
  <message>
   <source>The class's share of the map</source>
   <translation>La proporción de la clase en el mapa</translation>
  </message>
  <message>
   <source>The disk of your QGIS profile is full. Free 500 MB, and try again.</source>
   <translation>El disco de su perfil de QGIS está lleno. Libere 500 MB y vuelva a intentarlo.</translation>
  </message>
  <message>
   <source>The engine cannot start on QGIS's own Python, not even in a child process, and installing packages will not change that. Make another Python with numba, SciPy and GDAL, as the manual's install page shows, and name it under Options &gt; Processing &gt; Providers &gt; SGL Classifier.</source>
   <translation>El motor no arranca con el Python de QGIS, ni siquiera en un proceso hijo, e instalar paquetes no lo cambiará. Prepare otro Python con numba, SciPy y GDAL, como muestra la página de instalación del manual, e indíquelo en Opciones &gt; Procesos &gt; Proveedores &gt; SGL Classifier.</translation>
  </message>
  <message>
   <source>The engine does not start on {}: {}</source>
   <translation>El motor no arranca con {}: {}</translation>
  </message>
  <message>
   <source>The finest superpixels that were used.</source>
   <translation>Los superpíxeles más finos que se usaron.</translation>
  </message>
  <message>
   <source>The labels were not saved: {}</source>
   <translation>No se guardaron las etiquetas: {}</translation>
  </message>
  <message>
   <source>The larger of the two holds.</source>
   <translation>Se aplica el mayor de los dos.</translation>
  </message>
  <message>
   <source>The layer "{}" cannot be edited. Use Copy labels to a GeoPackage, in the menu beside Save map.</source>
   <translation>La capa «{}» no se puede editar. Use Copiar etiquetas a un GeoPackage, en el menú junto a Guardar mapa.</translation>
  </message>
  <message>
   <source>The layer "{}" did not accept the label.</source>
   <translation>La capa «{}» no aceptó la etiqueta.</translation>
  </message>
  <message>
   <source>The layer "{}" is being edited, so its file cannot be replaced.</source>
   <translation>La capa «{}» se está editando, así que no se puede reemplazar su archivo.</translation>
  </message>
  <message>
   <source>The layer has no field "{}". Its fields are: {}.</source>
   <translation>La capa no tiene el campo «{}». Sus campos son: {}.</translation>
  </message>
  <message>
   <source>The layer's own style</source>
   <translation>El estilo propio de la capa</translation>
  </message>
  <message>
   <source>The map has a class that none of the answers could name. Answer the points again.</source>
   <translation>El mapa tiene una clase que ninguna respuesta pudo nombrar. Responda de nuevo a los puntos.</translation>
  </message>
  <message>
   <source>The map is on its grid.</source>
   <translation>El mapa queda en su malla.</translation>
  </message>
  <message>
   <source>The map is up to date.</source>
   <translation>El mapa está al día.</translation>
  </message>
  <message>
   <source>The map says {} here, with {:.0%} confidence. Pick the true class and click in the ring.</source>
   <translation>El mapa dice {} aquí, con un {:.0%} de confianza. Elija la clase verdadera y haga clic en el anillo.</translation>
  </message>
  <message>
   <source>The map's values, or its class names.</source>
   <translation>Los valores del mapa o sus nombres de clase.</translation>
  </message>
  <message>
   <source>The map, class areas, and the most doubted parcels.</source>
   <translation>El mapa, las superficies por clase y las parcelas más dudosas.</translation>
  </message>
  <message>
   <source>The map, class areas, and what was assumed, used and skipped.</source>
   <translation>El mapa, las superficies por clase y lo que se supuso, se usó y se omitió.</translation>
  </message>
  <message>
   <source>The map, its areas, and each class's gain and loss.</source>
   <translation>El mapa, sus superficies y la ganancia y pérdida de cada clase.</translation>
  </message>
  <message>
   <source>The map, with its legend.</source>
   <translation>El mapa, con su leyenda.</translation>
  </message>
  <message>
   <source>The panel can keep such fields in step: a broader level gets the value that goes with the class, and a finer level is emptied. Your answer holds until you pick another layer or field.</source>
   <translation>El panel puede mantener acordes esos campos: un nivel más general recibe el valor que corresponde a la clase, y uno más detallado se vacía. Su respuesta vale hasta que elija otra capa u otro campo.</translation>
  </message>
  <message>
   <source>The picture to label on (C shows the next)</source>
   <translation>La imagen sobre la que etiquetar (C muestra la siguiente)</translation>
  </message>
  <message>
   <source>The probability from which a pixel counts. Lower finds more, and more of it wrongly.</source>
   <translation>La probabilidad a partir de la cual cuenta un píxel. Un valor menor encuentra más, y con más errores.</translation>
  </message>
  <message>
   <source>The same seed gives the same points.</source>
   <translation>La misma semilla da los mismos puntos.</translation>
  </message>
  <message>
   <source>The side of the tiles that are segmented one at a time.</source>
   <translation>El lado de las teselas que se segmentan una a una.</translation>
  </message>
  <message>
   <source>The size of the region, the brush or the eraser (+ and -)</source>
   <translation>El tamaño de la región, el pincel o el borrador (+ y -)</translation>
  </message>
  <message>
   <source>The training labels. Their pixels are left out.</source>
   <translation>Las etiquetas de entrenamiento. Sus píxeles se excluyen.</translation>
  </message>
  <message>
   <source>The truth as a class raster in the map's CRS.</source>
   <translation>La verdad terreno como ráster de clases en el SRC del mapa.</translation>
  </message>
  <message>
   <source>The truth as points, polygons or lines.</source>
   <translation>La verdad terreno como puntos, polígonos o líneas.</translation>
  </message>
  <message>
   <source>The value of "{}" in the map</source>
   <translation>El valor de «{}» en el mapa</translation>
  </message>
  <message>
   <source>The weight, from 0 to 1, of the neighbours' features against the superpixel's own.</source>
   <translation>El peso, de 0 a 1, de los rasgos de los vecinos frente a los del propio superpíxel.</translation>
  </message>
  <message>
   <source>The width of the kernel that weighs a superpixel's neighbours.</source>
   <translation>La anchura del núcleo que pondera a los vecinos de un superpíxel.</translation>
  </message>
  <message>
   <source>The width of the location kernel.</source>
   <translation>La anchura del núcleo espacial.</translation>
  </message>
  <message>
   <source>The width of the spectral kernel.</source>
   <translation>La anchura del núcleo espectral.</translation>
  </message>
  <message>
   <source>There is a class "{}" already. Use Merge to join the two.</source>
   <translation>Ya existe una clase «{}». Use Fusionar para unirlas.</translation>
  </message>
  <message>
   <source>There is no label there to change.</source>
   <translation>Ahí no hay ninguna etiqueta que cambiar.</translation>
  </message>
  <message>
   <source>There is no parcel there.</source>
   <translation>Ahí no hay ninguna parcela.</translation>
  </message>
  <message>
   <source>There is no region there, or it is still being found.</source>
   <translation>Ahí no hay ninguna región, o aún se está calculando.</translation>
  </message>
  <message>
   <source>These polygons are taken as parcels. Add a class, and click a few parcels of it. Then do the same for any others.</source>
   <translation>Estos polígonos se toman como parcelas. Añada una clase y haga clic en algunas de sus parcelas. Haga lo mismo con las demás.</translation>
  </message>
  <message>
   <source>They improve maps of drone and aerial photographs, and take several seconds a megapixel on the first run. The model is DINOv2-small (Apache-2.0 licence), from the Hugging Face hub.</source>
   <translation>Mejoran los mapas de fotografías aéreas y de dron, y tardan varios segundos por megapíxel la primera vez. El modelo es DINOv2-small (licencia Apache-2.0), del Hugging Face Hub.</translation>
  </message>
  <message>
   <source>They improve maps of photographs, and take several seconds a megapixel at first. The first use downloads DINOv2-small ({}, {} licence) from the Hugging Face hub.</source>
   <translation>Mejoran los mapas de fotografías y al principio tardan varios segundos por megapíxel. El primer uso descarga DINOv2-small ({}, licencia {}) del Hugging Face Hub.</translation>
  </message>
  <message>
   <source>They say from what to what the land has changed.</source>
   <translation>Indican de qué a qué ha cambiado el terreno.</translation>
  </message>
  <message>
   <source>This class contradicts the value of {} there.</source>
   <translation>Esta clase contradice ahí el valor de {}.</translation>
  </message>
  <message>
   <source>This is a quick sketch of the map. It sharpens when you pause.</source>
   <translation>Esto es un boceto rápido del mapa. Se afina cuando usted se detiene.</translation>
  </message>
  <message>
   <source>This is labelled {}, and looks like {}. If the label is wrong, pick the true class and click it.</source>
   <translation>Esto está etiquetado como {} y parece {}. Si la etiqueta es errónea, elija la clase verdadera y haga clic en ella.</translation>
  </message>
  <message>
   <source>This maps one class. Where it is wrong, press X for "Not this" and click. Or add another class.</source>
   <translation>Esto cartografía una clase. Donde falle, pulse X para «Not this» y haga clic. O añada otra clase.</translation>
  </message>
  <message>
   <source>This sample is of an earlier map, so it serves but cannot grow. For a larger one, save the map under a new name.</source>
   <translation>Esta muestra es de un mapa anterior: sirve, pero no puede crecer. Para una mayor, guarde el mapa con otro nombre.</translation>
  </message>
  <message>
   <source>Threshold</source>
   <translation>Umbral</translation>
  </message>
  <message>
   <source>Tile size in pixels (0: automatic)</source>
   <translation>Tamaño de tesela en píxeles (0: automático)</translation>
  </message>
  <message>
   <source>Title</source>
   <translation>Título</translation>
  </message>
  <message>
   <source>To go on with labels that cannot be edited, such as those of a CSV file</source>
   <translation>Para seguir con etiquetas que no se pueden editar, como las de un archivo CSV</translation>
  </message>
  <message>
   <source>To install, run this in a terminal: {}</source>
   <translation>Para instalar, ejecute esto en una terminal: {}</translation>
  </message>
  <message>
   <source>To install, run this in the OSGeo4W Shell: {}</source>
   <translation>Para instalar, ejecute esto en OSGeo4W Shell: {}</translation>
  </message>
  <message>
   <source>Training</source>
   <translation>Entrenamiento</translation>
  </message>
  <message>
   <source>Training files (*.sgl)</source>
   <translation>Archivos de entrenamiento (*.sgl)</translation>
  </message>
  <message>
   <source>True colour</source>
   <translation>Color verdadero</translation>
  </message>
  <message>
   <source>Turn it off for labels that are known to be rough. The Paper method ignores it.</source>
   <translation>Desactívelo si sabe que las etiquetas son imprecisas. El método del artículo lo ignora.</translation>
  </message>
  <message>
   <source>Type a name for the class.</source>
   <translation>Escriba un nombre para la clase.</translation>
  </message>
  <message>
   <source>Unlike the training and the labels: {:.0%}</source>
   <translation>Distinto del entrenamiento y las etiquetas: {:.0%}</translation>
  </message>
  <message>
   <source>Use Another Python, under Options &gt; Processing &gt; Providers &gt; SGL Classifier. The manual's install page shows how to make one.</source>
   <translation>Use Otro Python, en Opciones &gt; Procesos &gt; Proveedores &gt; SGL Classifier. La página de instalación del manual muestra cómo prepararlo.</translation>
  </message>
  <message>
   <source>Validate</source>
   <translation>Validar</translation>
  </message>
  <message>
   <source>Values as they are</source>
   <translation>Valores tal cual</translation>
  </message>
  <message>
   <source>What is at the centre of the ring? Press its number, or click it in the list. S skips, B goes back.</source>
   <translation>¿Qué hay en el centro del anillo? Pulse su número o elíjalo en la lista. S salta y B retrocede.</translation>
  </message>
  <message>
   <source>What the labels teach, for Apply Training to map other scenes with.</source>
   <translation>Lo que enseñan las etiquetas, para cartografiar otras escenas con Aplicar entrenamiento.</translation>
  </message>
  <message>
   <source>Where a label would help most. Rank 1 comes first.</source>
   <translation>Donde más ayudaría una etiqueta. El rango 1 va primero.</translation>
  </message>
  <message>
   <source>Whole numbers or text.</source>
   <translation>Números enteros o texto.</translation>
  </message>
  <message>
   <source>With each one's id, pixel count, area and band means.</source>
   <translation>Con el identificador, los píxeles, la superficie y las medias por banda de cada uno.</translation>
  </message>
  <message>
   <source>With some of the same bands.</source>
   <translation>Con algunas de las mismas bandas.</translation>
  </message>
  <message>
   <source>With the fields class, class_name and area_ha.</source>
   <translation>Con los campos class, class_name y area_ha.</translation>
  </message>
  <message>
   <source>With the same class field. They may bring a new class.</source>
   <translation>Con el mismo campo de clase. Pueden aportar una clase nueva.</translation>
  </message>
  <message>
   <source>With the same legend.</source>
   <translation>Con la misma leyenda.</translation>
  </message>
  <message>
   <source>With the training's class names or codes, or a new class.</source>
   <translation>Con los nombres o códigos de clase del entrenamiento, o una clase nueva.</translation>
  </message>
  <message>
   <source>Work only here. Nothing else is read, and the outputs cover only this rectangle.</source>
   <translation>Trabajar solo aquí. No se lee nada más y las salidas cubren solo este rectángulo.</translation>
  </message>
  <message>
   <source>Work only inside these polygons</source>
   <translation>Trabajar solo dentro de estos polígonos</translation>
  </message>
  <message>
   <source>Working data beyond the budget goes to scratch files. The result is the same.</source>
   <translation>Los datos de trabajo que no caben van a archivos temporales. El resultado es el mismo.</translation>
  </message>
  <message>
   <source>Write all that a client gets into one folder, with one report</source>
   <translation>Escribir todo lo que recibe un cliente en una carpeta, con un informe</translation>
  </message>
  <message>
   <source>Write the labels to their file. Undo goes back no further.</source>
   <translation>Escribir las etiquetas en su archivo. Deshacer no irá más atrás.</translation>
  </message>
  <message>
   <source>Writes the map, its polygons, the confidence, a table of areas and one report.</source>
   <translation>Escribe el mapa, sus polígonos, la confianza, una tabla de superficies y un informe.</translation>
  </message>
  <message>
   <source>Writes the map, its polygons, the confidence, a table of areas, the training and one report.</source>
   <translation>Escribe el mapa, sus polígonos, la confianza, una tabla de superficies, el entrenamiento y un informe.</translation>
  </message>
  <message>
   <source>Writes the map, its polygons, the probability, a table of areas and one report.</source>
   <translation>Escribe el mapa, sus polígonos, la probabilidad, una tabla de superficies y un informe.</translation>
  </message>
  <message>
   <source>Writes the parcels with all their fields and the classes found, a table of areas and one report.</source>
   <translation>Escribe las parcelas con todos sus campos y las clases halladas, una tabla de superficies y un informe.</translation>
  </message>
  <message>
   <source>Your own polygons cover that. To change one, click it.</source>
   <translation>Sus propios polígonos cubren eso. Para cambiar uno, haga clic en él.</translation>
  </message>
  <message>
   <source>a web layer</source>
   <translation>una capa web</translation>
  </message>
  <message>
   <source>answer</source>
   <translation>respuesta</translation>
  </message>
  <message>
   <source>answers</source>
   <translation>respuestas</translation>
  </message>
  <message>
   <source>areas</source>
   <translation>superficies</translation>
  </message>
  <message>
   <source>band {:.0f}</source>
   <translation>banda {:.0f}</translation>
  </message>
  <message>
   <source>change</source>
   <translation>cambio</translation>
  </message>
  <message>
   <source>change detection,two dates,from-to,deforestation,mad,difference,before and after</source>
   <translation>change detection,two dates,from-to,deforestation,mad,difference,before and after,detección de cambios,dos fechas,deforestación,antes y después</translation>
  </message>
  <message>
   <source>check</source>
   <translation>control</translation>
  </message>
  <message>
   <source>check is</source>
   <translation>control es</translation>
  </message>
  <message>
   <source>checks</source>
   <translation>controles</translation>
  </message>
  <message>
   <source>checks are</source>
   <translation>controles son</translation>
  </message>
  <message>
   <source>classes</source>
   <translation>clases</translation>
  </message>
  <message>
   <source>classification,supervised,land cover,hyperspectral,multispectral,machine learning</source>
   <translation>classification,supervised,land cover,hyperspectral,multispectral,machine learning,clasificación,supervisada,cobertura del suelo,hiperespectral,aprendizaje automático</translation>
  </message>
  <message>
   <source>cleaned</source>
   <translation>depurado</translation>
  </message>
  <message>
   <source>confidence</source>
   <translation>confianza</translation>
  </message>
  <message>
   <source>confusion matrix</source>
   <translation>matriz de confusión</translation>
  </message>
  <message>
   <source>crop,field,declaration,register,lpis,cadastre,object-based,polygons,classification</source>
   <translation>crop,field,declaration,register,lpis,cadastre,object-based,polygons,classification,cultivo,recinto,declaración,SIGPAC,catastro,orientada a objetos</translation>
  </message>
  <message>
   <source>earlier classes</source>
   <translation>clases anteriores</translation>
  </message>
  <message>
   <source>found</source>
   <translation>encontrado</translation>
  </message>
  <message>
   <source>k, the edges that each superpixel chooses.</source>
   <translation>k, las aristas que elige cada superpíxel.</translation>
  </message>
  <message>
   <source>later classes</source>
   <translation>clases posteriores</translation>
  </message>
  <message>
   <source>m. Higher gives squarer superpixels, and lower follows the image more closely. It suits any units.</source>
   <translation>m. Un valor mayor da superpíxeles más cuadrados y uno menor sigue mejor la imagen. Vale para cualquier unidad.</translation>
  </message>
  <message>
   <source>not a file that GDAL reads</source>
   <translation>algo que GDAL no lee como archivo</translation>
  </message>
  <message>
   <source>novelty</source>
   <translation>novedad</translation>
  </message>
  <message>
   <source>parcels</source>
   <translation>parcelas</translation>
  </message>
  <message>
   <source>pip failed: {}</source>
   <translation>pip falló: {}</translation>
  </message>
  <message>
   <source>point has</source>
   <translation>punto queda</translation>
  </message>
  <message>
   <source>points have</source>
   <translation>puntos quedan</translation>
  </message>
  <message>
   <source>points to label next</source>
   <translation>siguientes puntos</translation>
  </message>
  <message>
   <source>polygons</source>
   <translation>polígonos</translation>
  </message>
  <message>
   <source>predict,model,transfer,tiles,frames,classification</source>
   <translation>predict,model,transfer,tiles,frames,classification,predecir,modelo,transferir,teselas,clasificación</translation>
  </message>
  <message>
   <source>probabilities</source>
   <translation>probabilidades</translation>
  </message>
  <message>
   <source>probability</source>
   <translation>probabilidad</translation>
  </message>
  <message>
   <source>probability of change</source>
   <translation>probabilidad de cambio</translation>
  </message>
  <message>
   <source>random points,validation,sampling,strata</source>
   <translation>random points,validation,sampling,strata,puntos aleatorios,validación,muestreo,estratos</translation>
  </message>
  <message>
   <source>sample</source>
   <translation>muestra</translation>
  </message>
  <message>
   <source>scene</source>
   <translation>escena</translation>
  </message>
  <message>
   <source>segmentation,segments,slic,objects,obia,hyperspectral</source>
   <translation>segmentation,segments,slic,objects,obia,hyperspectral,segmentación,segmentos,objetos</translation>
  </message>
  <message>
   <source>sentinel,landsat,enmap,prisma,emit,desis,tanager,aviris,neon,hyperspectral,cloud mask,import</source>
   <translation>sentinel,landsat,enmap,prisma,emit,desis,tanager,aviris,neon,hyperspectral,cloud mask,import,máscara de nubes,importar</translation>
  </message>
  <message>
   <source>sieve,speckle,reclassify,merge classes,minimum mapping unit,polygonize,vectorize</source>
   <translation>sieve,speckle,reclassify,merge classes,minimum mapping unit,polygonize,vectorize,filtrar,reclasificar,unidad mínima cartografiable,vectorizar</translation>
  </message>
  <message>
   <source>superpixel polygons</source>
   <translation>polígonos de superpíxeles</translation>
  </message>
  <message>
   <source>superpixels</source>
   <translation>superpíxeles</translation>
  </message>
  <message>
   <source>target detection,one-class,presence only,invasive species,flood,solar panels</source>
   <translation>target detection,one-class,presence only,invasive species,flood,solar panels,detección de objetivos,especies invasoras,inundación,paneles solares</translation>
  </message>
  <message>
   <source>validation,confusion matrix,error matrix,kappa,area estimates,olofsson</source>
   <translation>validation,confusion matrix,error matrix,kappa,area estimates,olofsson,validación,matriz de confusión,estimación de superficies</translation>
  </message>
  <message>
   <source>{:.0%} of {} parcels agree
Likely wrong: {}</source>
   <translation>Concuerda el {:.0%} de {} parcelas
Probables errores: {}</translation>
  </message>
  <message>
   <source>{} cannot be opened as a raster.</source>
   <translation>{} no se puede abrir como ráster.</translation>
  </message>
  <message>
   <source>{} exists. Choose a new name, or add that file to the project and pick it.</source>
   <translation>{} ya existe. Elija otro nombre, o añada ese archivo al proyecto y selecciónelo.</translation>
  </message>
  <message>
   <source>{} holds the regions of interest of ENVI Classic. In ENVI, export them as a shapefile.</source>
   <translation>{} contiene regiones de interés de ENVI Classic. Expórtelas desde ENVI como shapefile.</translation>
  </message>
  <message>
   <source>{} is most often taken for {}.</source>
   <translation>{} se confunde sobre todo con {}.</translation>
  </message>
  <message>
   <source>{} live map</source>
   <translation>{} mapa en vivo</translation>
  </message>
  <message>
   <source>{} of {}</source>
   <translation>{} de {}</translation>
  </message>
  <message>
   <source>{} older than a change of classes, so the accuracy may be too low. Press Spot check to answer again.</source>
   <translation>{} de antes de un cambio de clases, así que la exactitud puede ser demasiado baja. Pulse Control para responder de nuevo.</translation>
  </message>
  <message>
   <source>{}. Its code in the map is {}.</source>
   <translation>{}. Su código en el mapa es {}.</translation>
  </message>
 </context>
</TS>
