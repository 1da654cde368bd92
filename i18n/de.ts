<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="de" sourcelanguage="en">
 <extra-translator>Model-translated. No native speaker has checked it.</extra-translator>
 <context>
  <name>SglClassifier</name>
  <message>
   <source> It needs a layer of polygons, as New… makes.</source>
   <translation> Dafür ist ein Polygonlayer nötig, wie ihn Neu… anlegt.</translation>
  </message>
  <message>
   <source> The map has a class that was not on offer for your earlier answer here.</source>
   <translation> Die Karte hat eine Klasse, die bei Ihrer früheren Antwort hier nicht zur Wahl stand.</translation>
  </message>
  <message>
   <source> The map lacks the class of {}, which is an error unless you merged it. Resume to answer again.</source>
   <translation> Der Karte fehlt die Klasse von {}. Das zählt als Fehler, außer Sie haben sie zusammengeführt. Setzen Sie fort, um neu zu antworten.</translation>
  </message>
  <message>
   <source> Your earlier answer here is a class that the map no longer has.</source>
   <translation> Ihre frühere Antwort hier ist eine Klasse, die die Karte nicht mehr hat.</translation>
  </message>
  <message>
   <source> {} no answer; leaving out the hard ones flatters the map.</source>
   <translation> {} keine Antwort; wer die schwierigen auslässt, schönt die Karte.</translation>
  </message>
  <message>
   <source>"{}" has the code {} already.</source>
   <translation>„{}“ hat schon den Code {}.</translation>
  </message>
  <message>
   <source>"{}" is {}. Save the area as a GeoTIFF of band values first.</source>
   <translation>„{}“ ist {}. Speichern Sie das Gebiet zuerst als GeoTIFF mit Kanalwerten.</translation>
  </message>
  <message>
   <source>%v of %m</source>
   <translation>%v von %m</translation>
  </message>
  <message>
   <source>1 changes nothing.</source>
   <translation>1 ändert nichts.</translation>
  </message>
  <message>
   <source>1 is no change.</source>
   <translation>1 bedeutet keine Veränderung.</translation>
  </message>
  <message>
   <source>1 is the class, and 2 is Other.</source>
   <translation>1 ist die Klasse, 2 alles andere.</translation>
  </message>
  <message>
   <source>1. Prepare</source>
   <translation>1. Vorbereiten</translation>
  </message>
  <message>
   <source>2. Make a map</source>
   <translation>2. Karte erstellen</translation>
  </message>
  <message>
   <source>3. Finish and check</source>
   <translation>3. Fertigstellen und prüfen</translation>
  </message>
  <message>
   <source>500 points give the map's accuracy to within about 4 percentage points.</source>
   <translation>500 Punkte ergeben die Genauigkeit der Karte auf etwa 4 Prozentpunkte genau.</translation>
  </message>
  <message>
   <source>A class raster on any grid, in place of the label layer. Nodata, or else 0, is unlabelled.</source>
   <translation>Ein Klassenraster auf beliebigem Gitter, statt des Label-Layers. Leerwert, sonst 0, heißt ohne Label.</translation>
  </message>
  <message>
   <source>A copy, with sgl_class, sgl_name, sgl_conf, sgl_doubt, sgl_purity and sgl_pixels.</source>
   <translation>Eine Kopie mit sgl_class, sgl_name, sgl_conf, sgl_doubt, sgl_purity und sgl_pixels.</translation>
  </message>
  <message>
   <source>A dot is a parcel's own class, and the fill is what it looks like. M goes to the most doubted.</source>
   <translation>Der Punkt zeigt die eigene Klasse einer Parzelle, die Füllung die erkannte. M springt zur zweifelhaftesten.</translation>
  </message>
  <message>
   <source>A guess from few labels</source>
   <translation>Aus wenigen Labels</translation>
  </message>
  <message>
   <source>A guess from the labels</source>
   <translation>Aus den Labels</translation>
  </message>
  <message>
   <source>A raster on any grid that marks the pixels to leave out.</source>
   <translation>Ein Raster mit beliebigem Gitter, das die auszulassenden Pixel markiert.</translation>
  </message>
  <message>
   <source>A scene with the training's bands.</source>
   <translation>Eine Szene mit den Kanälen des Trainings.</translation>
  </message>
  <message>
   <source>A segment raster on the same grid, from any tool, to use in place of new superpixels.</source>
   <translation>Ein Segmentraster auf demselben Gitter, aus einem beliebigen Werkzeug, statt neuer Superpixel.</translation>
  </message>
  <message>
   <source>A table of from, to, and perhaps name and colour. It renames, recodes and merges classes first.</source>
   <translation>Eine Tabelle mit from, to und wahlweise name und colour. Sie benennt Klassen vorab um, kodiert sie um und führt sie zusammen.</translation>
  </message>
  <message>
   <source>A table with a row for each map class and a column for each reference class.</source>
   <translation>Eine Tabelle mit einer Zeile je Kartenklasse und einer Spalte je Referenzklasse.</translation>
  </message>
  <message>
   <source>A value of the class field. Labels with other values are counter-examples.</source>
   <translation>Ein Wert des Klassenfelds. Labels mit anderen Werten sind Gegenbeispiele.</translation>
  </message>
  <message>
   <source>A virtual raster (.vrt), or a copy (.tif).</source>
   <translation>Ein virtuelles Raster (.vrt) oder eine Kopie (.tif).</translation>
  </message>
  <message>
   <source>Accuracy: not known yet</source>
   <translation>Genauigkeit: noch offen</translation>
  </message>
  <message>
   <source>Add a class first.</source>
   <translation>Legen Sie zuerst eine Klasse an.</translation>
  </message>
  <message>
   <source>Add a class, and click a few places of it on the map. Then do the same for any others.</source>
   <translation>Legen Sie eine Klasse an und klicken Sie einige ihrer Stellen an. Dann ebenso für weitere Klassen.</translation>
  </message>
  <message>
   <source>Add a raster to the project.</source>
   <translation>Fügen Sie dem Projekt ein Raster hinzu.</translation>
  </message>
  <message>
   <source>Add class</source>
   <translation>Klasse hinzufügen</translation>
  </message>
  <message>
   <source>Add label</source>
   <translation>Label hinzufügen</translation>
  </message>
  <message>
   <source>Add this class</source>
   <translation>Diese Klasse hinzufügen</translation>
  </message>
  <message>
   <source>All files (*)</source>
   <translation>Alle Dateien (*)</translation>
  </message>
  <message>
   <source>All that are usable; or 1-100,120</source>
   <translation>Alle nutzbaren; oder 1-100,120</translation>
  </message>
  <message>
   <source>An earlier file of that name stays as it was</source>
   <translation>Eine frühere Datei dieses Namens bleibt unverändert</translation>
  </message>
  <message>
   <source>Another Python for the child process (with numba, SciPy and GDAL)</source>
   <translation>Anderes Python für den Kindprozess (mit numba, SciPy und GDAL)</translation>
  </message>
  <message>
   <source>Another class</source>
   <translation>Andere Klasse</translation>
  </message>
  <message>
   <source>Any three bands…</source>
   <translation>Drei beliebige Kanäle…</translation>
  </message>
  <message>
   <source>Apply Training</source>
   <translation>Training anwenden</translation>
  </message>
  <message>
   <source>Area</source>
   <translation>Gebiet</translation>
  </message>
  <message>
   <source>Area to map (polygons)</source>
   <translation>Zu kartierendes Gebiet (Polygone)</translation>
  </message>
  <message>
   <source>Assess Accuracy</source>
   <translation>Genauigkeit bewerten</translation>
  </message>
  <message>
   <source>Automatic</source>
   <translation>Automatisch</translation>
  </message>
  <message>
   <source>Automatic has nothing to tune. Paper is the published method, which must be tuned for each scene.</source>
   <translation>Automatisch braucht keine Einstellungen. Paper ist die veröffentlichte Methode, die für jede Szene abgestimmt werden muss.</translation>
  </message>
  <message>
   <source>Automatic matches only a scene whose values are unlike the training scene's.</source>
   <translation>Automatisch gleicht nur eine Szene an, deren Werte von denen der Trainingsszene abweichen.</translation>
  </message>
  <message>
   <source>Automatic takes what Stratified Sample recorded. Choose another for a sample from another tool.</source>
   <translation>Automatisch übernimmt, was Geschichtete Stichprobe festgehalten hat. Für Stichproben anderer Werkzeuge wählen Sie selbst.</translation>
  </message>
  <message>
   <source>Average accuracy, by plain counts</source>
   <translation>Mittlere Genauigkeit, einfach gezählt</translation>
  </message>
  <message>
   <source>Back</source>
   <translation>Zurück</translation>
  </message>
  <message>
   <source>Bands</source>
   <translation>Kanäle</translation>
  </message>
  <message>
   <source>Bands to show</source>
   <translation>Anzuzeigende Kanäle</translation>
  </message>
  <message>
   <source>Bands {}, {}, {}</source>
   <translation>Kanäle {}, {}, {}</translation>
  </message>
  <message>
   <source>Blue</source>
   <translation>Blau</translation>
  </message>
  <message>
   <source>Brush ({}): drag to paint.</source>
   <translation>Pinsel ({}): zum Malen ziehen.</translation>
  </message>
  <message>
   <source>By area</source>
   <translation>Nach Fläche</translation>
  </message>
  <message>
   <source>By default, every band that is not empty, constant or marked as bad.</source>
   <translation>Standardmäßig jeder Kanal, der nicht leer, konstant oder als fehlerhaft markiert ist.</translation>
  </message>
  <message>
   <source>By its name, or all but 0; or 3,8-10</source>
   <translation>Nach Name, sonst alles außer 0; oder 3,8-10</translation>
  </message>
  <message>
   <source>By the product's own layers, where it has them. Water, snow and haze are kept.</source>
   <translation>Mit den produkteigenen Layern, soweit vorhanden. Wasser, Schnee und Dunst bleiben.</translation>
  </message>
  <message>
   <source>Cancel saving</source>
   <translation>Abbrechen</translation>
  </message>
  <message>
   <source>Cancelled. No file was changed.</source>
   <translation>Abgebrochen. Keine Datei wurde geändert.</translation>
  </message>
  <message>
   <source>Cannot create {}: {}</source>
   <translation>{} kann nicht angelegt werden: {}</translation>
  </message>
  <message>
   <source>Cannot find the Python program that belongs to this QGIS.</source>
   <translation>Das Python-Programm dieses QGIS wurde nicht gefunden.</translation>
  </message>
  <message>
   <source>Cannot make the folder {}: {}.</source>
   <translation>Der Ordner {} kann nicht angelegt werden: {}.</translation>
  </message>
  <message>
   <source>Cannot open {}.</source>
   <translation>{} kann nicht geöffnet werden.</translation>
  </message>
  <message>
   <source>Cannot read the spot checks in {}. Move that file away to start anew.</source>
   <translation>Die Stichproben in {} sind nicht lesbar. Verschieben Sie die Datei, um neu zu beginnen.</translation>
  </message>
  <message>
   <source>Cannot run {}: {}</source>
   <translation>{} kann nicht ausgeführt werden: {}</translation>
  </message>
  <message>
   <source>Cannot tell</source>
   <translation>Unklar</translation>
  </message>
  <message>
   <source>Cannot write to {}.</source>
   <translation>In {} kann nicht geschrieben werden.</translation>
  </message>
  <message>
   <source>Change</source>
   <translation>Veränderung</translation>
  </message>
  <message>
   <source>Change a class's code</source>
   <translation>Code einer Klasse ändern</translation>
  </message>
  <message>
   <source>Change a class's colour</source>
   <translation>Farbe einer Klasse ändern</translation>
  </message>
  <message>
   <source>Change a label's class</source>
   <translation>Klasse eines Labels ändern</translation>
  </message>
  <message>
   <source>Change class ({}): click a label to give all of it the class in hand.</source>
   <translation>Klasse ändern ({}): Ein Klick gibt dem ganzen Label die gewählte Klasse.</translation>
  </message>
  <message>
   <source>Change only the class</source>
   <translation>Nur die Klasse ändern</translation>
  </message>
  <message>
   <source>Change the answer before (B)</source>
   <translation>Vorige Antwort ändern (B)</translation>
  </message>
  <message>
   <source>Change the selected class</source>
   <translation>Gewählte Klasse ändern</translation>
  </message>
  <message>
   <source>Class</source>
   <translation>Klasse</translation>
  </message>
  <message>
   <source>Class areas</source>
   <translation>Klassenflächen</translation>
  </message>
  <message>
   <source>Class code</source>
   <translation>Klassencode</translation>
  </message>
  <message>
   <source>Class field</source>
   <translation>Klassenfeld</translation>
  </message>
  <message>
   <source>Class field, parcels, bands, area, training</source>
   <translation>Feld, Parzellen, Kanäle, Gebiet, Training</translation>
  </message>
  <message>
   <source>Class polygons</source>
   <translation>Klassenpolygone</translation>
  </message>
  <message>
   <source>Class raster</source>
   <translation>Klassenraster</translation>
  </message>
  <message>
   <source>Class to find</source>
   <translation>Gesuchte Klasse</translation>
  </message>
  <message>
   <source>Classes</source>
   <translation>Klassen</translation>
  </message>
  <message>
   <source>Classes that were learned on another scene.</source>
   <translation>Klassen, die auf einer anderen Szene gelernt wurden.</translation>
  </message>
  <message>
   <source>Classified parcels</source>
   <translation>Klassifizierte Parzellen</translation>
  </message>
  <message>
   <source>Classify Parcels</source>
   <translation>Parzellen klassifizieren</translation>
  </message>
  <message>
   <source>Clean Up Map</source>
   <translation>Karte bereinigen</translation>
  </message>
  <message>
   <source>Cleaned map</source>
   <translation>Bereinigte Karte</translation>
  </message>
  <message>
   <source>Cloud mask (raster)</source>
   <translation>Wolkenmaske (Raster)</translation>
  </message>
  <message>
   <source>Cloud mask of the earlier date</source>
   <translation>Wolkenmaske des früheren Zeitpunkts</translation>
  </message>
  <message>
   <source>Cloud mask of the later date</source>
   <translation>Wolkenmaske des späteren Zeitpunkts</translation>
  </message>
  <message>
   <source>Code in the map…</source>
   <translation>Code in der Karte…</translation>
  </message>
  <message>
   <source>Colour infrared</source>
   <translation>Farbinfrarot</translation>
  </message>
  <message>
   <source>Colour…</source>
   <translation>Farbe…</translation>
  </message>
  <message>
   <source>Compactness</source>
   <translation>Kompaktheit</translation>
  </message>
  <message>
   <source>Compares a class raster from any tool with the truth: a layer and its class field, or a raster.
Numbers are matched with the map's values, and text with its class names. Give the training labels as the features to exclude, or the accuracy will be too high.
With a random sample, as Stratified Sample draws it, the report gives the map's accuracy, and each class's accuracy and area, with 95% intervals (Olofsson et al., 2014; Stehman, 2014). With polygons or chosen points it gives plain counts only.</source>
   <translation>Vergleicht ein Klassenraster aus einem beliebigen Werkzeug mit der Referenz: einem Layer und seinem Klassenfeld oder einem Raster.
Zahlen werden den Werten der Karte zugeordnet, Text ihren Klassennamen. Geben Sie die Trainingslabels als auszuschließende Objekte an, sonst fällt die Genauigkeit zu hoch aus.
Mit einer Zufallsstichprobe, wie Geschichtete Stichprobe sie zieht, nennt der Bericht die Genauigkeit der Karte sowie Genauigkeit und Fläche jeder Klasse mit 95-%-Intervallen (Olofsson et al., 2014; Stehman, 2014). Mit Polygonen oder ausgewählten Punkten nennt er nur einfache Zählungen.</translation>
  </message>
  <message>
   <source>Confidence</source>
   <translation>Konfidenz</translation>
  </message>
  <message>
   <source>Confidence and doubt run from purple to yellow. Novelty is red where no label is alike.</source>
   <translation>Konfidenz und Zweifel reichen von Violett bis Gelb. Neuartigkeit ist rot, wo kein Label ähnlich ist.</translation>
  </message>
  <message>
   <source>Confusion matrix</source>
   <translation>Konfusionsmatrix</translation>
  </message>
  <message>
   <source>Copy labels</source>
   <translation>Labels kopieren</translation>
  </message>
  <message>
   <source>Copy labels to a GeoPackage…</source>
   <translation>Labels in ein GeoPackage kopieren…</translation>
  </message>
  <message>
   <source>Create a GeoPackage for the labels</source>
   <translation>Ein GeoPackage für die Labels anlegen</translation>
  </message>
  <message>
   <source>Cuts a raster of any number of bands into small connected regions that follow its edges, by Hyper-Manifold SLIC. The regions are smaller where the image is busy.
The output holds ids from 1, with 0 for nodata, and is drawn as outlines. It can be given to SGL Classify as its segments.</source>
   <translation>Zerlegt ein Raster mit beliebig vielen Kanälen per Hyper-Manifold SLIC in kleine zusammenhängende Regionen, die seinen Kanten folgen. Wo das Bild unruhig ist, sind sie kleiner.
Die Ausgabe enthält IDs ab 1, mit 0 als Leerwert, und wird als Umrisse gezeichnet. Sie kann SGL Klassifizieren als Segmente dienen.</translation>
  </message>
  <message>
   <source>Declarations that are likely wrong</source>
   <translation>Wahrscheinlich falsche Angaben</translation>
  </message>
  <message>
   <source>Delete class</source>
   <translation>Klasse löschen</translation>
  </message>
  <message>
   <source>Delete, with its labels</source>
   <translation>Mit ihren Labels löschen</translation>
  </message>
  <message>
   <source>Design</source>
   <translation>Stichprobendesign</translation>
  </message>
  <message>
   <source>Design of the reference</source>
   <translation>Stichprobendesign der Referenz</translation>
  </message>
  <message>
   <source>Discard</source>
   <translation>Verwerfen</translation>
  </message>
  <message>
   <source>Done</source>
   <translation>Fertig</translation>
  </message>
  <message>
   <source>Doubt</source>
   <translation>Zweifel</translation>
  </message>
  <message>
   <source>Download and install into your QGIS profile? QGIS's own NumPy, SciPy and GDAL stay as they are, and you can go on working meanwhile.

Folder: {}</source>
   <translation>Herunterladen und in Ihr QGIS-Profil installieren? NumPy, SciPy und GDAL von QGIS bleiben unverändert, und Sie können währenddessen weiterarbeiten.

Ordner: {}</translation>
  </message>
  <message>
   <source>Draw a random sample, or go on with this map's earlier one</source>
   <translation>Eine Zufallsstichprobe ziehen oder die frühere dieser Karte fortsetzen</translation>
  </message>
  <message>
   <source>Drawing the sample.</source>
   <translation>Die Stichprobe wird gezogen.</translation>
  </message>
  <message>
   <source>Draws random pixels of a map, as points at their centres, to validate it.
An equal number for each class tells most about the rare classes. By area gives a narrower interval for the whole map. A class with too few pixels is taken whole.
The field 'class' holds what the map says. Add a field, fill it with what is really there, and give that field to Assess Accuracy. Keep the stratum's fields: with them, the sample also serves for a later map of the same area.</source>
   <translation>Zieht zufällige Pixel einer Karte als Punkte in deren Mitte, um sie zu validieren.
Gleich viele je Klasse sagen am meisten über seltene Klassen. Nach Fläche ergibt ein engeres Intervall für die ganze Karte. Eine Klasse mit zu wenigen Pixeln wird ganz genommen.
Das Feld 'class' enthält, was die Karte sagt. Legen Sie ein Feld an, tragen Sie ein, was wirklich dort ist, und geben Sie es an Genauigkeit bewerten. Behalten Sie die Felder der Schicht: Damit dient die Stichprobe auch einer späteren Karte desselben Gebiets.</translation>
  </message>
  <message>
   <source>Each class's spectrum, and in bold that of the last click. Click to enlarge.</source>
   <translation>Das Spektrum jeder Klasse, fett das des letzten Klicks. Zum Vergrößern klicken.</translation>
  </message>
  <message>
   <source>Earlier classes</source>
   <translation>Frühere Klassen</translation>
  </message>
  <message>
   <source>Earlier date</source>
   <translation>Früherer Zeitpunkt</translation>
  </message>
  <message>
   <source>Equal for each class</source>
   <translation>Gleich viele je Klasse</translation>
  </message>
  <message>
   <source>Erase labels</source>
   <translation>Labels radieren</translation>
  </message>
  <message>
   <source>Eraser ({}): click or drag over labels.</source>
   <translation>Radierer ({}): auf Labels klicken oder darüber ziehen.</translation>
  </message>
  <message>
   <source>Estimated accuracy (a guess from the labels)</source>
   <translation>Geschätzte Genauigkeit (aus den Labels)</translation>
  </message>
  <message>
   <source>Estimated accuracy, high end</source>
   <translation>Geschätzte Genauigkeit, Untergrenze</translation>
  </message>
  <message>
   <source>Estimated accuracy, low end</source>
   <translation>Geschätzte Genauigkeit, Obergrenze</translation>
  </message>
  <message>
   <source>Estimated accuracy: {:.0f} to {:.0%}
{}</source>
   <translation>Geschätzt: {:.0f} bis {:.0%}
{}</translation>
  </message>
  <message>
   <source>Every pixel of the scene has been checked.</source>
   <translation>Jedes Pixel der Szene wurde geprüft.</translation>
  </message>
  <message>
   <source>Every point has an answer. Press Finish for the report, or Back to change one.</source>
   <translation>Jeder Punkt hat eine Antwort. Abschließen erstellt den Bericht, Zurück ändert eine Antwort.</translation>
  </message>
  <message>
   <source>Examples</source>
   <translation>Beispiele</translation>
  </message>
  <message>
   <source>Extent</source>
   <translation>Ausdehnung</translation>
  </message>
  <message>
   <source>Features to exclude</source>
   <translation>Auszuschließende Objekte</translation>
  </message>
  <message>
   <source>Find One Class</source>
   <translation>Eine Klasse finden</translation>
  </message>
  <message>
   <source>Finish</source>
   <translation>Abschließen</translation>
  </message>
  <message>
   <source>First components</source>
   <translation>Erste Komponenten</translation>
  </message>
  <message>
   <source>Folder</source>
   <translation>Ordner</translation>
  </message>
  <message>
   <source>Folder with the pretrained model (for computers with no network)</source>
   <translation>Ordner mit dem vortrainierten Modell (für Rechner ohne Netz)</translation>
  </message>
  <message>
   <source>For a measured accuracy in the report, do spot checks first.</source>
   <translation>Für eine gemessene Genauigkeit im Bericht machen Sie zuerst Stichproben.</translation>
  </message>
  <message>
   <source>For a register. A click gives a parcel its class, and no shape is added or changed.</source>
   <translation>Für ein Parzellenverzeichnis. Ein Klick gibt einer Parzelle ihre Klasse; keine Geometrie wird hinzugefügt oder geändert.</translation>
  </message>
  <message>
   <source>For an estimate, label each class in at least two separate places.</source>
   <translation>Für eine Schätzung braucht jede Klasse Labels an mindestens zwei getrennten Stellen.</translation>
  </message>
  <message>
   <source>For the points to label next.</source>
   <translation>Für die nächsten zu labelnden Punkte.</translation>
  </message>
  <message>
   <source>Forget them</source>
   <translation>Sie vergessen</translation>
  </message>
  <message>
   <source>Found</source>
   <translation>Gefunden</translation>
  </message>
  <message>
   <source>From 0 to 1.</source>
   <translation>Von 0 bis 1.</translation>
  </message>
  <message>
   <source>From 0 to 1. A pixel below it gets the class "Unclassified".</source>
   <translation>Von 0 bis 1. Ein Pixel darunter erhält die Klasse „Unclassified“.</translation>
  </message>
  <message>
   <source>From SGL Classify or the labelling panel.</source>
   <translation>Aus SGL Klassifizieren oder dem Label-Bedienfeld.</translation>
  </message>
  <message>
   <source>From any tool.</source>
   <translation>Aus einem beliebigen Werkzeug.</translation>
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
   <translation>Jedem gelabelten Pixel sein Label geben</translation>
  </message>
  <message>
   <source>Give the labels of "{}" to</source>
   <translation>Die Labels von „{}“ gehen an</translation>
  </message>
  <message>
   <source>Gives each patch that is under the least size to its largest neighbour, and can write the classes as polygons. Names and colours are kept.
Pixels that touch only at a corner are separate patches, so a thin diagonal road can go with the specks.</source>
   <translation>Schlägt jede Fläche unter der Mindestgröße ihrem größten Nachbarn zu und kann die Klassen als Polygone schreiben. Namen und Farben bleiben erhalten.
Pixel, die sich nur an einer Ecke berühren, sind getrennte Flächen. Eine schmale, schräge Straße kann daher mit verschwinden.</translation>
  </message>
  <message>
   <source>Gives each polygon one class, and says how much to doubt the class that was declared for it.
The classes come from a field of the parcels, which may be empty for most of them. Labels or a training work too.
A parcel's own declaration is not used for its class. Sort the result by sgl_doubt to see which to check first. A low sgl_purity points to a parcel with two crops. Your layer is not changed.</source>
   <translation>Gibt jedem Polygon eine Klasse und sagt, wie zweifelhaft die dafür angegebene Klasse ist.
Die Klassen stammen aus einem Feld der Parzellen, das bei den meisten leer sein darf. Labels oder ein Training gehen auch.
Die eigene Angabe einer Parzelle fließt nicht in ihre Klasse ein. Sortieren Sie das Ergebnis nach sgl_doubt, um zu sehen, welche zuerst zu prüfen sind. Ein niedriges sgl_purity deutet auf eine Parzelle mit zwei Kulturen. Ihr Layer bleibt unverändert.</translation>
  </message>
  <message>
   <source>Go back to labelling. The answers so far are kept.</source>
   <translation>Zurück zum Labeln. Die bisherigen Antworten bleiben erhalten.</translation>
  </message>
  <message>
   <source>Go by their metadata alone, and guess nothing about fill, collars, edges or which bands are measurements.</source>
   <translation>Nur nach den Metadaten gehen und nichts über Füllwerte, Ränder, Kanten oder die Art der Bänder vermuten.</translation>
  </message>
  <message>
   <source>Go to a label that the others contradict (M)</source>
   <translation>Zu einem Label gehen, dem die anderen widersprechen (M)</translation>
  </message>
  <message>
   <source>Go to the pixel that is most worth labelling (N)</source>
   <translation>Zum Pixel gehen, dessen Label am meisten bringt (N)</translation>
  </message>
  <message>
   <source>Go to the point before (B)</source>
   <translation>Zum vorigen Punkt gehen (B)</translation>
  </message>
  <message>
   <source>Green</source>
   <translation>Grün</translation>
  </message>
  <message>
   <source>HMS Superpixels</source>
   <translation>HMS-Superpixel</translation>
  </message>
  <message>
   <source>HTML files (*.html)</source>
   <translation>HTML-Dateien (*.html)</translation>
  </message>
  <message>
   <source>Hand over</source>
   <translation>Übergeben</translation>
  </message>
  <message>
   <source>Hand over, save and import</source>
   <translation>Übergeben, speichern und importieren</translation>
  </message>
  <message>
   <source>Hand over…</source>
   <translation>Übergeben…</translation>
  </message>
  <message>
   <source>How firmly labels stay where they are. Lower spreads them further.</source>
   <translation>Wie fest Labels an ihrem Ort bleiben. Niedriger verbreitet sie weiter.</translation>
  </message>
  <message>
   <source>How many of its labels the other labels would have got right</source>
   <translation>Wie viele ihrer Labels die anderen Labels richtig vorhergesagt hätten</translation>
  </message>
  <message>
   <source>How the points are shared out among the map's classes.</source>
   <translation>Wie die Punkte auf die Klassen der Karte verteilt werden.</translation>
  </message>
  <message>
   <source>How unlike every label a pixel is. Above 1, the labels cover nothing like it.</source>
   <translation>Wie unähnlich ein Pixel allen Labels ist. Über 1 decken die Labels nichts Ähnliches ab.</translation>
  </message>
  <message>
   <source>Ids from 1; 0 is nodata.</source>
   <translation>IDs ab 1; 0 ist der Leerwert.</translation>
  </message>
  <message>
   <source>If it has no package for this computer: {}</source>
   <translation>Falls es kein Paket für diesen Rechner gibt: {}</translation>
  </message>
  <message>
   <source>If the package index cannot be reached, check the network, and the proxy under Options &gt; Network.</source>
   <translation>Ist der Paketindex nicht erreichbar, prüfen Sie das Netz und den Proxy unter Optionen &gt; Netzwerk.</translation>
  </message>
  <message>
   <source>If {} holds ENVI's regions of interest, export them from ENVI as a shapefile.</source>
   <translation>Falls {} ROIs aus ENVI enthält, exportieren Sie sie in ENVI als Shapefile.</translation>
  </message>
  <message>
   <source>Import classes</source>
   <translation>Klassen importieren</translation>
  </message>
  <message>
   <source>Import classes…</source>
   <translation>Klassen importieren…</translation>
  </message>
  <message>
   <source>In your browser</source>
   <translation>In Ihrem Browser</translation>
  </message>
  <message>
   <source>Incorrect parameter value for {}</source>
   <translation>Ungültiger Parameterwert für {}</translation>
  </message>
  <message>
   <source>Install</source>
   <translation>Installieren</translation>
  </message>
  <message>
   <source>Install them in {}, which is set as the Python for the child process.</source>
   <translation>Installieren Sie sie in {}, das als Python für den Kindprozess eingestellt ist.</translation>
  </message>
  <message>
   <source>Installed. SGL Classifier is ready, and compiles its engine in the background.</source>
   <translation>Installiert. SGL Classifier ist bereit und kompiliert seinen Rechenkern im Hintergrund.</translation>
  </message>
  <message>
   <source>Installing {}. This takes a minute or two.</source>
   <translation>{} wird installiert. Das dauert ein bis zwei Minuten.</translation>
  </message>
  <message>
   <source>Install…</source>
   <translation>Installieren…</translation>
  </message>
  <message>
   <source>It is empty where the class is unknown.</source>
   <translation>Es ist leer, wo die Klasse unbekannt ist.</translation>
  </message>
  <message>
   <source>It is none of these classes (A)</source>
   <translation>Es ist keine dieser Klassen (A)</translation>
  </message>
  <message>
   <source>It needs labels.</source>
   <translation>Dafür sind Labels nötig.</translation>
  </message>
  <message>
   <source>Its archive, its folder, its metadata file or its image, under the name that it came with. Or a STAC file or URL, or a data cube.</source>
   <translation>Sein Archiv, Ordner, seine Metadatendatei oder sein Bild, unter dem ursprünglichen Namen. Oder eine STAC-Datei, eine STAC-URL oder ein Datenwürfel.</translation>
  </message>
  <message>
   <source>K. Splitting and merging change the final number a little.</source>
   <translation>K. Teilen und Zusammenführen ändern die endgültige Zahl ein wenig.</translation>
  </message>
  <message>
   <source>Kappa</source>
   <translation>Kappa</translation>
  </message>
  <message>
   <source>Keep every patch</source>
   <translation>Jede Fläche behalten</translation>
  </message>
  <message>
   <source>Keep in step</source>
   <translation>Mitführen</translation>
  </message>
  <message>
   <source>Key</source>
   <translation>Taste</translation>
  </message>
  <message>
   <source>Known or declared class</source>
   <translation>Bekannte oder angegebene Klasse</translation>
  </message>
  <message>
   <source>Label</source>
   <translation>Labeln</translation>
  </message>
  <message>
   <source>Label {} in another place too.</source>
   <translation>Labeln Sie {} auch an anderer Stelle.</translation>
  </message>
  <message>
   <source>Labelling Panel</source>
   <translation>Label-Bedienfeld</translation>
  </message>
  <message>
   <source>Labels</source>
   <translation>Labels</translation>
  </message>
  <message>
   <source>Labels (needed, unless a raster of them is given)</source>
   <translation>Labels (nötig, außer es gibt ein Raster davon)</translation>
  </message>
  <message>
   <source>Labels as a raster</source>
   <translation>Labels als Raster</translation>
  </message>
  <message>
   <source>Labels of the earlier date</source>
   <translation>Labels des früheren Zeitpunkts</translation>
  </message>
  <message>
   <source>Labels of the later date</source>
   <translation>Labels des späteren Zeitpunkts</translation>
  </message>
  <message>
   <source>Labels on this scene</source>
   <translation>Labels auf dieser Szene</translation>
  </message>
  <message>
   <source>Last click</source>
   <translation>Letzter Klick</translation>
  </message>
  <message>
   <source>Later classes</source>
   <translation>Spätere Klassen</translation>
  </message>
  <message>
   <source>Later date</source>
   <translation>Späterer Zeitpunkt</translation>
  </message>
  <message>
   <source>Least confidence</source>
   <translation>Mindestkonfidenz</translation>
  </message>
  <message>
   <source>Least patch</source>
   <translation>Mindestkartierfläche</translation>
  </message>
  <message>
   <source>Leave out</source>
   <translation>Auslassen</translation>
  </message>
  <message>
   <source>Leave this place out (X)</source>
   <translation>Diese Stelle auslassen (X)</translation>
  </message>
  <message>
   <source>Leave this point for later (S)</source>
   <translation>Diesen Punkt später beantworten (S)</translation>
  </message>
  <message>
   <source>Make the accuracy report from the answers so far</source>
   <translation>Den Genauigkeitsbericht aus den bisherigen Antworten erstellen</translation>
  </message>
  <message>
   <source>Makes a land-cover map from a hyperspectral or multispectral raster and a few labels. There is nothing to tune.
About ten points for each class is a good start. Spread them over separate fields: points close together teach little more than one. Polygons and lines work too.
Whole numbers in the class field become the map's values. Text classes get 1, 2, 3 and so on, in sorted order. If the labels have a categorised style, the map takes its colours.
To map other scenes with the same labels, also save the training, and give it to Apply Training.
The estimated accuracy is a guess from the labels. To measure the accuracy, see Stratified Sample and Assess Accuracy.
Method: Superpixel Graph Learning (Sellars et al., 2020).</source>
   <translation>Erstellt aus einem hyperspektralen oder multispektralen Raster und wenigen Labels eine Landbedeckungskarte. Es gibt nichts einzustellen.
Etwa zehn Punkte je Klasse sind ein guter Anfang. Verteilen Sie sie auf getrennte Flächen: Nahe beieinander liegende Punkte lehren kaum mehr als einer. Polygone und Linien gehen auch.
Ganze Zahlen im Klassenfeld werden zu den Werten der Karte. Textklassen erhalten sortiert 1, 2, 3 und so weiter. Haben die Labels einen kategorisierten Stil, übernimmt die Karte dessen Farben.
Um weitere Szenen mit denselben Labels zu kartieren, speichern Sie auch das Training und geben es an Training anwenden.
Die geschätzte Genauigkeit ist eine Vermutung aus den Labels. Um sie zu messen, nutzen Sie Geschichtete Stichprobe und Genauigkeit bewerten.
Methode: Superpixel Graph Learning (Sellars et al., 2020).</translation>
  </message>
  <message>
   <source>Makes one layer of a product as it was downloaded: Sentinel-2, Landsat Collection 2, EnMAP, DESIS, PRISMA, EMIT, Tanager, AVIRIS, NEON or SNAP's .dim.
It also makes one layer of a season: the STAC items that a catalogue's search found, or a NetCDF or Zarr cube. Give an extent, so that only your area is fetched.
The layer has the good bands with their wavelengths, and is shown in true colour. Fill, cloud and shadow are masked by the product's own layers.
A .vrt points at the product, so keep that where it is. Of HDF5 and NetCDF products, data cubes and STAC items, a GeoTIFF copy is made beside the .vrt, which can take a few gigabytes.</source>
   <translation>Macht aus einem Produkt, so wie es heruntergeladen wurde, einen Layer: Sentinel-2, Landsat Collection 2, EnMAP, DESIS, PRISMA, EMIT, Tanager, AVIRIS, NEON oder .dim aus SNAP.
Ebenso aus einer Zeitreihe: den STAC-Items einer Katalogsuche oder einem NetCDF- oder Zarr-Würfel. Geben Sie eine Ausdehnung an, damit nur Ihr Gebiet geladen wird.
Der Layer hat die brauchbaren Kanäle mit ihren Wellenlängen und erscheint in Echtfarben. Füllwerte, Wolken und Schatten werden mit den produkteigenen Layern maskiert.
Ein .vrt verweist auf das Produkt, lassen Sie es also an seinem Ort. Von HDF5- und NetCDF-Produkten, Datenwürfeln und STAC-Items entsteht neben dem .vrt eine GeoTIFF-Kopie, die einige Gigabyte groß sein kann.</translation>
  </message>
  <message>
   <source>Map</source>
   <translation>Karte</translation>
  </message>
  <message>
   <source>Map (H)</source>
   <translation>Karte (H)</translation>
  </message>
  <message>
   <source>Map Change</source>
   <translation>Veränderung kartieren</translation>
  </message>
  <message>
   <source>Map accuracy</source>
   <translation>Genauigkeit der Karte</translation>
  </message>
  <message>
   <source>Map accuracy, high end of the 95% interval</source>
   <translation>Genauigkeit der Karte, Obergrenze des 95-%-Intervalls</translation>
  </message>
  <message>
   <source>Map accuracy, low end of the 95% interval</source>
   <translation>Genauigkeit der Karte, Untergrenze des 95-%-Intervalls</translation>
  </message>
  <message>
   <source>Maps a scene with the training file that SGL Classify made of another.
A training often fails on another date or in other light. The novel share says how much of this scene is unlike anything that was labelled. If it is high, add two or three labels a class on this scene.</source>
   <translation>Kartiert eine Szene mit der Trainingsdatei, die SGL Klassifizieren aus einer anderen erstellt hat.
Ein Training versagt oft an einem anderen Datum oder bei anderem Licht. Der neuartige Anteil sagt, wie viel dieser Szene keinem Label ähnelt. Ist er hoch, ergänzen Sie auf dieser Szene zwei oder drei Labels je Klasse.</translation>
  </message>
  <message>
   <source>Maps one thing, such as a plant, a flood or solar panels, from about ten examples of it. You need not label anything else.
A few counter-examples improve the map. Label places that it finds wrongly, or the suggested points, as any other class. Then fill in the class field and the class to find.
If the class covers more than half of the scene, use SGL Classify.</source>
   <translation>Kartiert eine Sache, etwa eine Pflanze, ein Hochwasser oder Solarmodule, aus etwa zehn Beispielen. Sonst müssen Sie nichts labeln.
Einige Gegenbeispiele verbessern die Karte. Labeln Sie Stellen, die sie fälschlich findet, oder die vorgeschlagenen Punkte als eine andere Klasse. Geben Sie dann das Klassenfeld und die gesuchte Klasse an.
Bedeckt die Klasse mehr als die Hälfte der Szene, nutzen Sie SGL Klassifizieren.</translation>
  </message>
  <message>
   <source>Maps what has changed between two dates. They need no common calibration, and may be on different grids.
With no labels, the map says changed or not. With about ten labels a class on the earlier date, it says from what to what. Label the later date too if it has a class that the earlier one lacks.
Most of the land must be unchanged, and the dates should be of one time of year. Cloud that is not masked counts as change. To estimate the areas, use Stratified Sample and Assess Accuracy.</source>
   <translation>Kartiert, was sich zwischen zwei Zeitpunkten verändert hat. Sie brauchen keine gemeinsame Kalibrierung und dürfen auf verschiedenen Gittern liegen.
Ohne Labels sagt die Karte: verändert oder nicht. Mit etwa zehn Labels je Klasse zum früheren Zeitpunkt sagt sie, was zu was wurde. Labeln Sie auch den späteren, wenn er eine neue Klasse hat.
Der größte Teil der Fläche muss unverändert sein, und beide Aufnahmen sollten aus derselben Jahreszeit stammen. Nicht maskierte Wolken zählen als Veränderung. Um die Flächen zu schätzen, nutzen Sie Geschichtete Stichprobe und Genauigkeit bewerten.</translation>
  </message>
  <message>
   <source>Mask</source>
   <translation>Maske</translation>
  </message>
  <message>
   <source>Mask cloud and shadow</source>
   <translation>Wolken und Schatten maskieren</translation>
  </message>
  <message>
   <source>Mask values to leave out</source>
   <translation>Auszulassende Maskenwerte</translation>
  </message>
  <message>
   <source>Match this scene to the training scene</source>
   <translation>Diese Szene an die Trainingsszene angleichen</translation>
  </message>
  <message>
   <source>Measured accuracy: {:.0%}
95% interval {:.0f} to {:.0%}, {}</source>
   <translation>Gemessen: {:.0%}
95 %: {:.0f} bis {:.0%}, {}</translation>
  </message>
  <message>
   <source>Memory budget in MB (0: automatic)</source>
   <translation>Speicherbudget in MB (0: automatisch)</translation>
  </message>
  <message>
   <source>Merge classes</source>
   <translation>Klassen zusammenführen</translation>
  </message>
  <message>
   <source>Merge into…</source>
   <translation>Zusammenführen mit…</translation>
  </message>
  <message>
   <source>Method</source>
   <translation>Methode</translation>
  </message>
  <message>
   <source>Minimum mapping unit, in hectares</source>
   <translation>Mindestkartierfläche in Hektar</translation>
  </message>
  <message>
   <source>Minimum mapping unit, in pixels</source>
   <translation>Mindestkartierfläche in Pixeln</translation>
  </message>
  <message>
   <source>Missing or broken Python packages: {}.</source>
   <translation>Fehlende oder defekte Python-Pakete: {}.</translation>
  </message>
  <message>
   <source>More bands</source>
   <translation>Mehr Kanäle</translation>
  </message>
  <message>
   <source>More places of known class.</source>
   <translation>Weitere Stellen bekannter Klasse.</translation>
  </message>
  <message>
   <source>More points give narrower intervals. By area, this is the least that a class gets.</source>
   <translation>Mehr Punkte ergeben engere Intervalle. Nach Fläche ist dies das Minimum je Klasse.</translation>
  </message>
  <message>
   <source>Move class</source>
   <translation>Klasse verschieben</translation>
  </message>
  <message>
   <source>Move down</source>
   <translation>Nach unten</translation>
  </message>
  <message>
   <source>Move up</source>
   <translation>Nach oben</translation>
  </message>
  <message>
   <source>Name 20 random places with the map hidden, to measure its accuracy</source>
   <translation>20 zufällige Stellen bei verborgener Karte benennen, um ihre Genauigkeit zu messen</translation>
  </message>
  <message>
   <source>Name of a new class</source>
   <translation>Name einer neuen Klasse</translation>
  </message>
  <message>
   <source>Names, codes and colours from a table, a style or a training</source>
   <translation>Namen, Codes und Farben aus einer Tabelle, einem Stil oder einem Training</translation>
  </message>
  <message>
   <source>New label layer</source>
   <translation>Neuer Label-Layer</translation>
  </message>
  <message>
   <source>New legend</source>
   <translation>Neue Legende</translation>
  </message>
  <message>
   <source>New name</source>
   <translation>Neuer Name</translation>
  </message>
  <message>
   <source>New…</source>
   <translation>Neu…</translation>
  </message>
  <message>
   <source>No class</source>
   <translation>Keine Klasse</translation>
  </message>
  <message>
   <source>No numba for this computer fits QGIS's NumPy {}.</source>
   <translation>Kein numba für diesen Rechner passt zu NumPy {} von QGIS.</translation>
  </message>
  <message>
   <source>No point has an answer yet.</source>
   <translation>Noch kein Punkt hat eine Antwort.</translation>
  </message>
  <message>
   <source>Not a random sample</source>
   <translation>Keine Zufallsstichprobe</translation>
  </message>
  <message>
   <source>Not saved. {}</source>
   <translation>Nicht gespeichert. {}</translation>
  </message>
  <message>
   <source>Nothing was changed.</source>
   <translation>Nichts wurde geändert.</translation>
  </message>
  <message>
   <source>Novelty</source>
   <translation>Neuartigkeit</translation>
  </message>
  <message>
   <source>NumPy and GDAL are part of QGIS. Remove any copy that pip has added, or reinstall QGIS.</source>
   <translation>NumPy und GDAL gehören zu QGIS. Entfernen Sie von pip hinzugefügte Kopien oder installieren Sie QGIS neu.</translation>
  </message>
  <message>
   <source>Number of points to suggest</source>
   <translation>Anzahl vorzuschlagender Punkte</translation>
  </message>
  <message>
   <source>Number of superpixels</source>
   <translation>Anzahl der Superpixel</translation>
  </message>
  <message>
   <source>Number of warnings</source>
   <translation>Anzahl der Warnungen</translation>
  </message>
  <message>
   <source>One band or hundreds.</source>
   <translation>Ein Kanal oder Hunderte.</translation>
  </message>
  <message>
   <source>One date, or better a season.</source>
   <translation>Ein Zeitpunkt oder besser eine Zeitreihe.</translation>
  </message>
  <message>
   <source>One named band for each class.</source>
   <translation>Ein benannter Kanal je Klasse.</translation>
  </message>
  <message>
   <source>One self-contained file.</source>
   <translation>Eine eigenständige Datei.</translation>
  </message>
  <message>
   <source>Only pixels inside these polygons are used. The others are nodata.</source>
   <translation>Nur Pixel in diesen Polygonen werden genutzt. Die anderen sind Leerwerte.</translation>
  </message>
  <message>
   <source>Opacity</source>
   <translation>Deckkraft</translation>
  </message>
  <message>
   <source>Open Satellite Product</source>
   <translation>Satellitenprodukt öffnen</translation>
  </message>
  <message>
   <source>Open report</source>
   <translation>Bericht öffnen</translation>
  </message>
  <message>
   <source>Open the manual</source>
   <translation>Handbuch öffnen</translation>
  </message>
  <message>
   <source>Or a reference raster</source>
   <translation>Oder ein Referenzraster</translation>
  </message>
  <message>
   <source>Or do it yourself. {}</source>
   <translation>Oder von Hand. {}</translation>
  </message>
  <message>
   <source>Other bands, dates or a DEM, on any grid and in any CRS. They are read onto the grid of the first raster.</source>
   <translation>Weitere Kanäle, Zeitpunkte oder ein DGM, auf beliebigem Gitter und in beliebigem KBS. Sie werden auf das Gitter des ersten Rasters gelesen.</translation>
  </message>
  <message>
   <source>Overall accuracy, by plain counts</source>
   <translation>Gesamtgenauigkeit, einfach gezählt</translation>
  </message>
  <message>
   <source>Paper</source>
   <translation>Paper</translation>
  </message>
  <message>
   <source>Paper method: beta</source>
   <translation>Paper-Methode: beta</translation>
  </message>
  <message>
   <source>Paper method: h</source>
   <translation>Paper-Methode: h</translation>
  </message>
  <message>
   <source>Paper method: mu</source>
   <translation>Paper-Methode: mu</translation>
  </message>
  <message>
   <source>Paper method: neighbours</source>
   <translation>Paper-Methode: neighbours</translation>
  </message>
  <message>
   <source>Paper method: sigma_l</source>
   <translation>Paper-Methode: sigma_l</translation>
  </message>
  <message>
   <source>Paper method: sigma_s</source>
   <translation>Paper-Methode: sigma_s</translation>
  </message>
  <message>
   <source>Parcels</source>
   <translation>Parzellen</translation>
  </message>
  <message>
   <source>Parcels: one class for each polygon</source>
   <translation>Parzellen: eine Klasse je Polygon</translation>
  </message>
  <message>
   <source>Pick a class first.</source>
   <translation>Wählen Sie zuerst eine Klasse.</translation>
  </message>
  <message>
   <source>Pick a layer of labels, or create one with New…</source>
   <translation>Wählen Sie einen Label-Layer oder legen Sie mit Neu… einen an</translation>
  </message>
  <message>
   <source>Pick a saved map, and press Start. You then name random points without seeing what the map says.</source>
   <translation>Wählen Sie eine gespeicherte Karte und starten Sie. Sie benennen dann zufällige Punkte, ohne die Karte zu sehen.</translation>
  </message>
  <message>
   <source>Place {} of {}. What is at the centre of the ring? Press its class's key, or click it in the list. Zoom in if you need to.</source>
   <translation>Stelle {} von {}. Was liegt in der Mitte des Rings? Drücken Sie die Taste der Klasse oder klicken Sie sie in der Liste an. Zoomen Sie bei Bedarf.</translation>
  </message>
  <message>
   <source>Plain counts of pixels, and their hectares. For estimates that allow for errors, use Assess Accuracy.</source>
   <translation>Einfache Pixelzählungen und ihre Hektar. Für Schätzungen, die Fehler berücksichtigen, nutzen Sie Genauigkeit bewerten.</translation>
  </message>
  <message>
   <source>Point ({}): click to label one pixel.</source>
   <translation>Punkt ({}): Ein Klick labelt ein Pixel.</translation>
  </message>
  <message>
   <source>Points a class</source>
   <translation>Punkte je Klasse</translation>
  </message>
  <message>
   <source>Points for each class</source>
   <translation>Punkte für jede Klasse</translation>
  </message>
  <message>
   <source>Points in all (by area, or simple random)</source>
   <translation>Punkte insgesamt (nach Fläche oder einfach zufällig)</translation>
  </message>
  <message>
   <source>Points to label next</source>
   <translation>Als Nächstes zu labelnde Punkte</translation>
  </message>
  <message>
   <source>Points with the map's class, and with their stratum and its size.</source>
   <translation>Punkte mit der Klasse der Karte, ihrer Schicht und deren Größe.</translation>
  </message>
  <message>
   <source>Points, polygons or lines, in any CRS.</source>
   <translation>Punkte, Polygone oder Linien, in beliebigem KBS.</translation>
  </message>
  <message>
   <source>Polygon ({}): click the corners, and right-click to end.</source>
   <translation>Polygon ({}): Ecken anklicken, mit Rechtsklick beenden.</translation>
  </message>
  <message>
   <source>Polygons, in any CRS.</source>
   <translation>Polygone, in beliebigem KBS.</translation>
  </message>
  <message>
   <source>Pretrained features ({})</source>
   <translation>Vortrainierte Merkmale ({})</translation>
  </message>
  <message>
   <source>Pretrained features, for photographs (88 MB download)</source>
   <translation>Vortrainierte Merkmale für Fotos (88 MB Download)</translation>
  </message>
  <message>
   <source>Probabilities</source>
   <translation>Wahrscheinlichkeiten</translation>
  </message>
  <message>
   <source>Probability of change</source>
   <translation>Wahrscheinlichkeit einer Veränderung</translation>
  </message>
  <message>
   <source>Probability of the class</source>
   <translation>Wahrscheinlichkeit der Klasse</translation>
  </message>
  <message>
   <source>Product</source>
   <translation>Produkt</translation>
  </message>
  <message>
   <source>QGIS ended before these labels were saved</source>
   <translation>QGIS endete, bevor diese Labels gespeichert waren</translation>
  </message>
  <message>
   <source>QGIS ended while the engine was starting last time, so jobs now run in a child process. To undo this, see Options &gt; Processing &gt; Providers &gt; SGL Classifier.</source>
   <translation>QGIS endete beim letzten Start des Rechenkerns, daher laufen Aufträge jetzt in einem Kindprozess. Ändern können Sie das unter Optionen &gt; Verarbeitung &gt; Datenanbieter &gt; SGL Classifier.</translation>
  </message>
  <message>
   <source>QGIS finds no geometry in {}. Load it with Add Delimited Text Layer, or export it as GeoJSON.</source>
   <translation>QGIS findet in {} keine Geometrie. Laden Sie die Datei als Textdatei-Layer oder exportieren Sie sie als GeoJSON.</translation>
  </message>
  <message>
   <source>QGIS's Python has no pip. Install the package python3-pip with OSGeo4W Setup, and try again.</source>
   <translation>Dem Python von QGIS fehlt pip. Installieren Sie das Paket python3-pip mit OSGeo4W Setup und versuchen Sie es erneut.</translation>
  </message>
  <message>
   <source>QGIS's Python has no pip. Install your system's package python3-pip, as with: sudo apt-get install python3-pip. Then try again.</source>
   <translation>Dem Python von QGIS fehlt pip. Installieren Sie das Systempaket python3-pip, etwa mit: sudo apt-get install python3-pip. Versuchen Sie es dann erneut.</translation>
  </message>
  <message>
   <source>Radiometry</source>
   <translation>Radiometrie</translation>
  </message>
  <message>
   <source>Raster</source>
   <translation>Raster</translation>
  </message>
  <message>
   <source>Red</source>
   <translation>Rot</translation>
  </message>
  <message>
   <source>Reference layer (or a raster, below)</source>
   <translation>Referenzlayer (oder unten ein Raster)</translation>
  </message>
  <message>
   <source>Reference pixels used</source>
   <translation>Genutzte Referenzpixel</translation>
  </message>
  <message>
   <source>Region ({}): click to label what is outlined. The wheel sizes it.</source>
   <translation>Region ({}): Ein Klick labelt das Umrandete. Das Mausrad ändert die Größe.</translation>
  </message>
  <message>
   <source>Rename class</source>
   <translation>Klasse umbenennen</translation>
  </message>
  <message>
   <source>Rename…</source>
   <translation>Umbenennen…</translation>
  </message>
  <message>
   <source>Replace these files?</source>
   <translation>Diese Dateien ersetzen?</translation>
  </message>
  <message>
   <source>Report</source>
   <translation>Bericht</translation>
  </message>
  <message>
   <source>Restore unsaved labels</source>
   <translation>Labels wiederherstellen</translation>
  </message>
  <message>
   <source>Right</source>
   <translation>Richtig</translation>
  </message>
  <message>
   <source>Right-click the map to see a spectrum</source>
   <translation>Rechtsklick zeigt ein Spektrum</translation>
  </message>
  <message>
   <source>Run jobs in a child process</source>
   <translation>Aufträge in einem Kindprozess ausführen</translation>
  </message>
  <message>
   <source>Running in a child process.</source>
   <translation>Läuft in einem Kindprozess.</translation>
  </message>
  <message>
   <source>SGL Classifier: label a raster and watch the map follow</source>
   <translation>SGL Classifier: ein Raster labeln und zusehen, wie die Karte folgt</translation>
  </message>
  <message>
   <source>SGL Classify</source>
   <translation>SGL Klassifizieren</translation>
  </message>
  <message>
   <source>SGL Labelling</source>
   <translation>SGL Labeln</translation>
  </message>
  <message>
   <source>Sample</source>
   <translation>Stichprobe</translation>
  </message>
  <message>
   <source>Save labels</source>
   <translation>Labels speichern</translation>
  </message>
  <message>
   <source>Save map</source>
   <translation>Karte speichern</translation>
  </message>
  <message>
   <source>Save map…</source>
   <translation>Karte speichern…</translation>
  </message>
  <message>
   <source>Save parcels</source>
   <translation>Parzellen speichern</translation>
  </message>
  <message>
   <source>Save parcels…</source>
   <translation>Parzellen speichern…</translation>
  </message>
  <message>
   <source>Save the labels, and the whole map at full resolution</source>
   <translation>Die Labels und die ganze Karte in voller Auflösung speichern</translation>
  </message>
  <message>
   <source>Save training</source>
   <translation>Training speichern</translation>
  </message>
  <message>
   <source>Save training…</source>
   <translation>Training speichern…</translation>
  </message>
  <message>
   <source>Save what the labels teach, to map other scenes with</source>
   <translation>Speichern, was die Labels lehren, um damit andere Szenen zu kartieren</translation>
  </message>
  <message>
   <source>Saved {}.</source>
   <translation>{} gespeichert.</translation>
  </message>
  <message>
   <source>Scene</source>
   <translation>Szene</translation>
  </message>
  <message>
   <source>Seed</source>
   <translation>Startwert</translation>
  </message>
  <message>
   <source>Segments</source>
   <translation>Segmente</translation>
  </message>
  <message>
   <source>Share of the land that has changed</source>
   <translation>Anteil der veränderten Fläche</translation>
  </message>
  <message>
   <source>Share of the scene that is novel</source>
   <translation>Neuartiger Anteil der Szene</translation>
  </message>
  <message>
   <source>Share of the scene that is of the class</source>
   <translation>Anteil der Klasse an der Szene</translation>
  </message>
  <message>
   <source>Share of the scene that is unlike the labels</source>
   <translation>Anteil der Szene, der den Labels nicht ähnelt</translation>
  </message>
  <message>
   <source>Short-wave infrared</source>
   <translation>Kurzwelliges Infrarot</translation>
  </message>
  <message>
   <source>Simple random</source>
   <translation>Einfach zufällig</translation>
  </message>
  <message>
   <source>Skip</source>
   <translation>Später</translation>
  </message>
  <message>
   <source>Spectra: each class's mean and standard deviation</source>
   <translation>Spektren: Mittelwert und Standardabweichung jeder Klasse</translation>
  </message>
  <message>
   <source>Spot check</source>
   <translation>Stichprobe</translation>
  </message>
  <message>
   <source>Start or resume</source>
   <translation>Starten oder fortsetzen</translation>
  </message>
  <message>
   <source>Starting number of superpixels (0: automatic)</source>
   <translation>Anfangszahl der Superpixel (0: automatisch)</translation>
  </message>
  <message>
   <source>Stop</source>
   <translation>Stopp</translation>
  </message>
  <message>
   <source>Stratified Sample</source>
   <translation>Geschichtete Stichprobe</translation>
  </message>
  <message>
   <source>Stratified by this map's classes</source>
   <translation>Geschichtet nach den Klassen dieser Karte</translation>
  </message>
  <message>
   <source>Such as 3,8-10, or scl, qa_pixel, qa60, fmask or udm2. By default, as its name says, or else all but 0.</source>
   <translation>Etwa 3,8-10 oder scl, qa_pixel, qa60, fmask oder udm2. Standardmäßig nach seinem Namen, sonst alles außer 0.</translation>
  </message>
  <message>
   <source>Superpixel polygons</source>
   <translation>Superpixel-Polygone</translation>
  </message>
  <message>
   <source>Superpixels</source>
   <translation>Superpixel</translation>
  </message>
  <message>
   <source>Tables, styles and trainings (*.csv *.txt *.xlsx *.gpkg *.dbf *.qml *.sgl)</source>
   <translation>Tabellen, Stile und Trainings (*.csv *.txt *.xlsx *.gpkg *.dbf *.qml *.sgl)</translation>
  </message>
  <message>
   <source>Take back the last change to the labels or the classes</source>
   <translation>Die letzte Änderung an Labels oder Klassen zurücknehmen</translation>
  </message>
  <message>
   <source>Take the rasters as declared</source>
   <translation>Raster so nehmen, wie sie deklariert sind</translation>
  </message>
  <message>
   <source>That layer is the panel's own, and changes. Save the map, and pick the saved one.</source>
   <translation>Dieser Layer gehört dem Bedienfeld und ändert sich. Speichern Sie die Karte und wählen Sie die gespeicherte.</translation>
  </message>
  <message>
   <source>That place cannot be given in the label layer's CRS.</source>
   <translation>Diese Stelle lässt sich im KBS des Label-Layers nicht angeben.</translation>
  </message>
  <message>
   <source>That place is outside the raster.</source>
   <translation>Diese Stelle liegt außerhalb des Rasters.</translation>
  </message>
  <message>
   <source>That was the last. Press Done (Enter) to see the accuracy, or Back to change an answer.</source>
   <translation>Das war die letzte. Fertig (Eingabe) zeigt die Genauigkeit, Zurück ändert eine Antwort.</translation>
  </message>
  <message>
   <source>The chance, from 0 to 1, that the pixel's class is right.</source>
   <translation>Die Wahrscheinlichkeit von 0 bis 1, dass die Klasse des Pixels stimmt.</translation>
  </message>
  <message>
   <source>The class's share of the map</source>
   <translation>Der Anteil der Klasse an der Karte</translation>
  </message>
  <message>
   <source>The disk of your QGIS profile is full. Free 500 MB, and try again.</source>
   <translation>Der Datenträger Ihres QGIS-Profils ist voll. Geben Sie 500 MB frei und versuchen Sie es erneut.</translation>
  </message>
  <message>
   <source>The engine cannot start on QGIS's own Python, not even in a child process, and installing packages will not change that. Make another Python with numba, SciPy and GDAL, as the manual's install page shows, and name it under Options &gt; Processing &gt; Providers &gt; SGL Classifier.</source>
   <translation>Der Rechenkern startet mit dem Python von QGIS nicht, auch nicht in einem Kindprozess, und Pakete zu installieren ändert daran nichts. Richten Sie ein anderes Python mit numba, SciPy und GDAL ein, wie es die Installationsseite des Handbuchs zeigt, und tragen Sie es unter Optionen &gt; Verarbeitung &gt; Datenanbieter &gt; SGL Classifier ein.</translation>
  </message>
  <message>
   <source>The engine does not start on {}: {}</source>
   <translation>Der Rechenkern startet mit {} nicht: {}</translation>
  </message>
  <message>
   <source>The finest superpixels that were used.</source>
   <translation>Die feinsten genutzten Superpixel.</translation>
  </message>
  <message>
   <source>The labels were not saved: {}</source>
   <translation>Die Labels wurden nicht gespeichert: {}</translation>
  </message>
  <message>
   <source>The larger of the two holds.</source>
   <translation>Der größere der beiden Werte gilt.</translation>
  </message>
  <message>
   <source>The layer "{}" cannot be edited. Use Copy labels to a GeoPackage, in the menu beside Save map.</source>
   <translation>Der Layer „{}“ ist nicht bearbeitbar. Nutzen Sie Labels in ein GeoPackage kopieren, im Menü neben Karte speichern.</translation>
  </message>
  <message>
   <source>The layer "{}" did not accept the label.</source>
   <translation>Der Layer „{}“ hat das Label nicht angenommen.</translation>
  </message>
  <message>
   <source>The layer "{}" is being edited, so its file cannot be replaced.</source>
   <translation>Der Layer „{}“ wird bearbeitet, daher kann seine Datei nicht ersetzt werden.</translation>
  </message>
  <message>
   <source>The layer has no field "{}". Its fields are: {}.</source>
   <translation>Der Layer hat kein Feld „{}“. Seine Felder sind: {}.</translation>
  </message>
  <message>
   <source>The layer's own style</source>
   <translation>Eigener Stil des Layers</translation>
  </message>
  <message>
   <source>The map has a class that none of the answers could name. Answer the points again.</source>
   <translation>Die Karte hat eine Klasse, die keine der Antworten nennen konnte. Beantworten Sie die Punkte erneut.</translation>
  </message>
  <message>
   <source>The map is on its grid.</source>
   <translation>Die Karte liegt auf seinem Gitter.</translation>
  </message>
  <message>
   <source>The map is up to date.</source>
   <translation>Die Karte ist aktuell.</translation>
  </message>
  <message>
   <source>The map says {} here, with {:.0%} confidence. Pick the true class and click in the ring.</source>
   <translation>Die Karte sagt hier {}, mit {:.0%} Konfidenz. Wählen Sie die wahre Klasse und klicken Sie in den Ring.</translation>
  </message>
  <message>
   <source>The map's values, or its class names.</source>
   <translation>Die Werte der Karte oder ihre Klassennamen.</translation>
  </message>
  <message>
   <source>The map, class areas, and the most doubted parcels.</source>
   <translation>Die Karte, die Klassenflächen und die zweifelhaftesten Parzellen.</translation>
  </message>
  <message>
   <source>The map, class areas, and what was assumed, used and skipped.</source>
   <translation>Die Karte, die Klassenflächen und was angenommen, verwendet und übergangen wurde.</translation>
  </message>
  <message>
   <source>The map, its areas, and each class's gain and loss.</source>
   <translation>Die Karte, ihre Flächen sowie Zu- und Abnahme jeder Klasse.</translation>
  </message>
  <message>
   <source>The map, with its legend.</source>
   <translation>Die Karte mit ihrer Legende.</translation>
  </message>
  <message>
   <source>The panel can keep such fields in step: a broader level gets the value that goes with the class, and a finer level is emptied. Your answer holds until you pick another layer or field.</source>
   <translation>Das Bedienfeld kann solche Felder mitführen: Eine gröbere Ebene erhält den Wert, der zur Klasse gehört, eine feinere wird geleert. Ihre Antwort gilt, bis Sie einen anderen Layer oder ein anderes Feld wählen.</translation>
  </message>
  <message>
   <source>The picture to label on (C shows the next)</source>
   <translation>Das Bild, auf dem gelabelt wird (C zeigt das nächste)</translation>
  </message>
  <message>
   <source>The probability from which a pixel counts. Lower finds more, and more of it wrongly.</source>
   <translation>Die Wahrscheinlichkeit, ab der ein Pixel zählt. Niedriger findet mehr, und mehr davon fälschlich.</translation>
  </message>
  <message>
   <source>The same seed gives the same points.</source>
   <translation>Derselbe Startwert ergibt dieselben Punkte.</translation>
  </message>
  <message>
   <source>The side of the tiles that are segmented one at a time.</source>
   <translation>Die Seitenlänge der Kacheln, die nacheinander segmentiert werden.</translation>
  </message>
  <message>
   <source>The size of the region, the brush or the eraser (+ and -)</source>
   <translation>Die Größe von Region, Pinsel oder Radierer (+ und -)</translation>
  </message>
  <message>
   <source>The training labels. Their pixels are left out.</source>
   <translation>Die Trainingslabels. Ihre Pixel werden ausgelassen.</translation>
  </message>
  <message>
   <source>The truth as a class raster in the map's CRS.</source>
   <translation>Die Referenz als Klassenraster im KBS der Karte.</translation>
  </message>
  <message>
   <source>The truth as points, polygons or lines.</source>
   <translation>Die Referenz als Punkte, Polygone oder Linien.</translation>
  </message>
  <message>
   <source>The value of "{}" in the map</source>
   <translation>Der Wert von „{}“ in der Karte</translation>
  </message>
  <message>
   <source>The weight, from 0 to 1, of the neighbours' features against the superpixel's own.</source>
   <translation>Das Gewicht von 0 bis 1 der Merkmale der Nachbarn gegenüber denen des Superpixels.</translation>
  </message>
  <message>
   <source>The width of the kernel that weighs a superpixel's neighbours.</source>
   <translation>Die Breite des Kerns, der die Nachbarn eines Superpixels gewichtet.</translation>
  </message>
  <message>
   <source>The width of the location kernel.</source>
   <translation>Die Breite des räumlichen Kerns.</translation>
  </message>
  <message>
   <source>The width of the spectral kernel.</source>
   <translation>Die Breite des spektralen Kerns.</translation>
  </message>
  <message>
   <source>There is a class "{}" already. Use Merge to join the two.</source>
   <translation>Es gibt schon eine Klasse „{}“. Verbinden Sie beide mit Zusammenführen.</translation>
  </message>
  <message>
   <source>There is no label there to change.</source>
   <translation>Dort ist kein Label zum Ändern.</translation>
  </message>
  <message>
   <source>There is no parcel there.</source>
   <translation>Dort ist keine Parzelle.</translation>
  </message>
  <message>
   <source>There is no region there, or it is still being found.</source>
   <translation>Dort ist keine Region, oder sie wird noch gesucht.</translation>
  </message>
  <message>
   <source>These polygons are taken as parcels. Add a class, and click a few parcels of it. Then do the same for any others.</source>
   <translation>Diese Polygone gelten als Parzellen. Fügen Sie eine Klasse hinzu und klicken Sie auf einige ihrer Parzellen. Dann ebenso für die anderen.</translation>
  </message>
  <message>
   <source>They improve maps of drone and aerial photographs, and take several seconds a megapixel on the first run. The model is DINOv2-small (Apache-2.0 licence), from the Hugging Face hub.</source>
   <translation>Sie verbessern Karten aus Drohnen- und Luftbildern und brauchen beim ersten Lauf einige Sekunden je Megapixel. Das Modell ist DINOv2-small (Lizenz Apache-2.0) vom Hugging Face Hub.</translation>
  </message>
  <message>
   <source>They improve maps of photographs, and take several seconds a megapixel at first. The first use downloads DINOv2-small ({}, {} licence) from the Hugging Face hub.</source>
   <translation>Sie verbessern Karten aus Fotos und brauchen anfangs einige Sekunden je Megapixel. Die erste Nutzung lädt DINOv2-small ({}, Lizenz {}) vom Hugging Face Hub.</translation>
  </message>
  <message>
   <source>They say from what to what the land has changed.</source>
   <translation>Sie sagen, was zu was geworden ist.</translation>
  </message>
  <message>
   <source>This class contradicts the value of {} there.</source>
   <translation>Diese Klasse widerspricht dort dem Wert von {}.</translation>
  </message>
  <message>
   <source>This is a quick sketch of the map. It sharpens when you pause.</source>
   <translation>Dies ist eine schnelle Skizze der Karte. Sie wird schärfer, wenn Sie innehalten.</translation>
  </message>
  <message>
   <source>This is labelled {}, and looks like {}. If the label is wrong, pick the true class and click it.</source>
   <translation>Dies ist als {} gelabelt und sieht aus wie {}. Ist das Label falsch, wählen Sie die wahre Klasse und klicken Sie es an.</translation>
  </message>
  <message>
   <source>This maps one class. Where it is wrong, press X for "Not this" and click. Or add another class.</source>
   <translation>Dies kartiert eine Klasse. Wo es falsch ist, drücken Sie X für „Not this“ und klicken. Oder legen Sie eine weitere Klasse an.</translation>
  </message>
  <message>
   <source>This sample is of an earlier map, so it serves but cannot grow. For a larger one, save the map under a new name.</source>
   <translation>Diese Stichprobe stammt von einer früheren Karte. Sie ist nutzbar, kann aber nicht wachsen. Für eine größere speichern Sie die Karte unter neuem Namen.</translation>
  </message>
  <message>
   <source>Threshold</source>
   <translation>Schwellenwert</translation>
  </message>
  <message>
   <source>Tile size in pixels (0: automatic)</source>
   <translation>Kachelgröße in Pixeln (0: automatisch)</translation>
  </message>
  <message>
   <source>Title</source>
   <translation>Titel</translation>
  </message>
  <message>
   <source>To go on with labels that cannot be edited, such as those of a CSV file</source>
   <translation>Um mit nicht bearbeitbaren Labels weiterzuarbeiten, etwa denen einer CSV-Datei</translation>
  </message>
  <message>
   <source>To install, run this in a terminal: {}</source>
   <translation>Führen Sie zum Installieren dies in einem Terminal aus: {}</translation>
  </message>
  <message>
   <source>To install, run this in the OSGeo4W Shell: {}</source>
   <translation>Führen Sie zum Installieren dies in der OSGeo4W Shell aus: {}</translation>
  </message>
  <message>
   <source>Training</source>
   <translation>Training</translation>
  </message>
  <message>
   <source>Training files (*.sgl)</source>
   <translation>Trainingsdateien (*.sgl)</translation>
  </message>
  <message>
   <source>True colour</source>
   <translation>Echtfarben</translation>
  </message>
  <message>
   <source>Turn it off for labels that are known to be rough. The Paper method ignores it.</source>
   <translation>Schalten Sie es bei bekanntermaßen groben Labels aus. Die Paper-Methode ignoriert es.</translation>
  </message>
  <message>
   <source>Type a name for the class.</source>
   <translation>Geben Sie einen Namen für die Klasse ein.</translation>
  </message>
  <message>
   <source>Unlike the training and the labels: {:.0%}</source>
   <translation>Unähnlich zu Training und Labels: {:.0%}</translation>
  </message>
  <message>
   <source>Use Another Python, under Options &gt; Processing &gt; Providers &gt; SGL Classifier. The manual's install page shows how to make one.</source>
   <translation>Nutzen Sie Anderes Python unter Optionen &gt; Verarbeitung &gt; Datenanbieter &gt; SGL Classifier. Die Installationsseite des Handbuchs zeigt, wie Sie eines einrichten.</translation>
  </message>
  <message>
   <source>Validate</source>
   <translation>Validieren</translation>
  </message>
  <message>
   <source>Values as they are</source>
   <translation>Werte unverändert</translation>
  </message>
  <message>
   <source>What is at the centre of the ring? Press its number, or click it in the list. S skips, B goes back.</source>
   <translation>Was liegt in der Mitte des Rings? Drücken Sie seine Nummer oder klicken Sie es in der Liste an. S überspringt, B geht zurück.</translation>
  </message>
  <message>
   <source>What the labels teach, for Apply Training to map other scenes with.</source>
   <translation>Was die Labels lehren, damit Training anwenden andere Szenen kartieren kann.</translation>
  </message>
  <message>
   <source>Where a label would help most. Rank 1 comes first.</source>
   <translation>Wo ein Label am meisten hilft. Rang 1 kommt zuerst.</translation>
  </message>
  <message>
   <source>Whole numbers or text.</source>
   <translation>Ganze Zahlen oder Text.</translation>
  </message>
  <message>
   <source>With each one's id, pixel count, area and band means.</source>
   <translation>Jeweils mit ID, Pixelzahl, Fläche und Kanalmitteln.</translation>
  </message>
  <message>
   <source>With some of the same bands.</source>
   <translation>Mit einigen derselben Kanäle.</translation>
  </message>
  <message>
   <source>With the fields class, class_name and area_ha.</source>
   <translation>Mit den Feldern class, class_name und area_ha.</translation>
  </message>
  <message>
   <source>With the same class field. They may bring a new class.</source>
   <translation>Mit demselben Klassenfeld. Sie dürfen eine neue Klasse bringen.</translation>
  </message>
  <message>
   <source>With the same legend.</source>
   <translation>Mit derselben Legende.</translation>
  </message>
  <message>
   <source>With the training's class names or codes, or a new class.</source>
   <translation>Mit den Klassennamen oder Codes des Trainings oder einer neuen Klasse.</translation>
  </message>
  <message>
   <source>Work only here. Nothing else is read, and the outputs cover only this rectangle.</source>
   <translation>Nur hier arbeiten. Sonst wird nichts gelesen, und die Ausgaben decken nur dieses Rechteck ab.</translation>
  </message>
  <message>
   <source>Work only inside these polygons</source>
   <translation>Nur innerhalb dieser Polygone arbeiten</translation>
  </message>
  <message>
   <source>Working data beyond the budget goes to scratch files. The result is the same.</source>
   <translation>Arbeitsdaten über dem Budget gehen in temporäre Dateien. Das Ergebnis ist dasselbe.</translation>
  </message>
  <message>
   <source>Write all that a client gets into one folder, with one report</source>
   <translation>Alles für den Auftraggeber in einen Ordner schreiben, mit einem Bericht</translation>
  </message>
  <message>
   <source>Write the labels to their file. Undo goes back no further.</source>
   <translation>Die Labels in ihre Datei schreiben. Rückgängig reicht dann nicht weiter zurück.</translation>
  </message>
  <message>
   <source>Writes the map, its polygons, the confidence, a table of areas and one report.</source>
   <translation>Schreibt die Karte, ihre Polygone, die Konfidenz, eine Flächentabelle und einen Bericht.</translation>
  </message>
  <message>
   <source>Writes the map, its polygons, the confidence, a table of areas, the training and one report.</source>
   <translation>Schreibt die Karte, ihre Polygone, die Konfidenz, eine Flächentabelle, das Training und einen Bericht.</translation>
  </message>
  <message>
   <source>Writes the map, its polygons, the probability, a table of areas and one report.</source>
   <translation>Schreibt die Karte, ihre Polygone, die Wahrscheinlichkeit, eine Flächentabelle und einen Bericht.</translation>
  </message>
  <message>
   <source>Writes the parcels with all their fields and the classes found, a table of areas and one report.</source>
   <translation>Schreibt die Parzellen mit all ihren Feldern und den erkannten Klassen, eine Flächentabelle und einen Bericht.</translation>
  </message>
  <message>
   <source>Your own polygons cover that. To change one, click it.</source>
   <translation>Ihre eigenen Polygone bedecken das. Um eines zu ändern, klicken Sie es an.</translation>
  </message>
  <message>
   <source>a web layer</source>
   <translation>ein Weblayer</translation>
  </message>
  <message>
   <source>answer</source>
   <translation>Antwort</translation>
  </message>
  <message>
   <source>answers</source>
   <translation>Antworten</translation>
  </message>
  <message>
   <source>areas</source>
   <translation>Flächen</translation>
  </message>
  <message>
   <source>band {:.0f}</source>
   <translation>Kanal {:.0f}</translation>
  </message>
  <message>
   <source>change</source>
   <translation>Veränderung</translation>
  </message>
  <message>
   <source>change detection,two dates,from-to,deforestation,mad,difference,before and after</source>
   <translation>change detection,two dates,from-to,deforestation,mad,difference,before and after,Veränderungsanalyse,zwei Zeitpunkte,Entwaldung,vorher und nachher</translation>
  </message>
  <message>
   <source>check</source>
   <translation>Probe</translation>
  </message>
  <message>
   <source>check is</source>
   <translation>Probe ist</translation>
  </message>
  <message>
   <source>checks</source>
   <translation>Proben</translation>
  </message>
  <message>
   <source>checks are</source>
   <translation>Proben sind</translation>
  </message>
  <message>
   <source>classes</source>
   <translation>Klassen</translation>
  </message>
  <message>
   <source>classification,supervised,land cover,hyperspectral,multispectral,machine learning</source>
   <translation>classification,supervised,land cover,hyperspectral,multispectral,machine learning,Klassifikation,überwacht,Landbedeckung,hyperspektral,maschinelles Lernen</translation>
  </message>
  <message>
   <source>cleaned</source>
   <translation>bereinigt</translation>
  </message>
  <message>
   <source>confidence</source>
   <translation>Konfidenz</translation>
  </message>
  <message>
   <source>confusion matrix</source>
   <translation>Konfusionsmatrix</translation>
  </message>
  <message>
   <source>crop,field,declaration,register,lpis,cadastre,object-based,polygons,classification</source>
   <translation>crop,field,declaration,register,lpis,cadastre,object-based,polygons,classification,Kultur,Schlag,Antrag,InVeKoS,Kataster,objektbasiert</translation>
  </message>
  <message>
   <source>earlier classes</source>
   <translation>frühere Klassen</translation>
  </message>
  <message>
   <source>found</source>
   <translation>gefunden</translation>
  </message>
  <message>
   <source>k, the edges that each superpixel chooses.</source>
   <translation>k, die Kanten, die jedes Superpixel wählt.</translation>
  </message>
  <message>
   <source>later classes</source>
   <translation>spätere Klassen</translation>
  </message>
  <message>
   <source>m. Higher gives squarer superpixels, and lower follows the image more closely. It suits any units.</source>
   <translation>m. Höher ergibt quadratischere Superpixel, niedriger folgt dem Bild genauer. Es passt zu allen Einheiten.</translation>
  </message>
  <message>
   <source>not a file that GDAL reads</source>
   <translation>keine Datei, die GDAL liest</translation>
  </message>
  <message>
   <source>novelty</source>
   <translation>Neuartigkeit</translation>
  </message>
  <message>
   <source>parcels</source>
   <translation>Parzellen</translation>
  </message>
  <message>
   <source>pip failed: {}</source>
   <translation>pip ist fehlgeschlagen: {}</translation>
  </message>
  <message>
   <source>point has</source>
   <translation>Punkt hat</translation>
  </message>
  <message>
   <source>points have</source>
   <translation>Punkte haben</translation>
  </message>
  <message>
   <source>points to label next</source>
   <translation>nächste Punkte</translation>
  </message>
  <message>
   <source>polygons</source>
   <translation>Polygone</translation>
  </message>
  <message>
   <source>predict,model,transfer,tiles,frames,classification</source>
   <translation>predict,model,transfer,tiles,frames,classification,vorhersagen,Modell,übertragen,Kacheln,Klassifikation</translation>
  </message>
  <message>
   <source>probabilities</source>
   <translation>Wahrscheinlichkeiten</translation>
  </message>
  <message>
   <source>probability</source>
   <translation>Wahrscheinlichkeit</translation>
  </message>
  <message>
   <source>probability of change</source>
   <translation>Wahrscheinlichkeit einer Veränderung</translation>
  </message>
  <message>
   <source>random points,validation,sampling,strata</source>
   <translation>random points,validation,sampling,strata,Zufallspunkte,Validierung,Stichprobe,Schichten</translation>
  </message>
  <message>
   <source>sample</source>
   <translation>Stichprobe</translation>
  </message>
  <message>
   <source>scene</source>
   <translation>Szene</translation>
  </message>
  <message>
   <source>segmentation,segments,slic,objects,obia,hyperspectral</source>
   <translation>segmentation,segments,slic,objects,obia,hyperspectral,Segmentierung,Segmente,Objekte</translation>
  </message>
  <message>
   <source>sentinel,landsat,enmap,prisma,emit,desis,tanager,aviris,neon,hyperspectral,cloud mask,import</source>
   <translation>sentinel,landsat,enmap,prisma,emit,desis,tanager,aviris,neon,hyperspectral,cloud mask,import,Wolkenmaske,importieren</translation>
  </message>
  <message>
   <source>sieve,speckle,reclassify,merge classes,minimum mapping unit,polygonize,vectorize</source>
   <translation>sieve,speckle,reclassify,merge classes,minimum mapping unit,polygonize,vectorize,sieben,reklassifizieren,Mindestkartierfläche,vektorisieren</translation>
  </message>
  <message>
   <source>superpixel polygons</source>
   <translation>Superpixel-Polygone</translation>
  </message>
  <message>
   <source>superpixels</source>
   <translation>Superpixel</translation>
  </message>
  <message>
   <source>target detection,one-class,presence only,invasive species,flood,solar panels</source>
   <translation>target detection,one-class,presence only,invasive species,flood,solar panels,Zielerkennung,Neophyten,Hochwasser,Solarmodule</translation>
  </message>
  <message>
   <source>validation,confusion matrix,error matrix,kappa,area estimates,olofsson</source>
   <translation>validation,confusion matrix,error matrix,kappa,area estimates,olofsson,Validierung,Konfusionsmatrix,Flächenschätzung</translation>
  </message>
  <message>
   <source>{:.0%} of {} parcels agree
Likely wrong: {}</source>
   <translation>{:.0%} von {} Parzellen passen
Wohl falsch: {}</translation>
  </message>
  <message>
   <source>{} cannot be opened as a raster.</source>
   <translation>{} kann nicht als Raster geöffnet werden.</translation>
  </message>
  <message>
   <source>{} exists. Choose a new name, or add that file to the project and pick it.</source>
   <translation>{} existiert. Wählen Sie einen neuen Namen oder fügen Sie die Datei dem Projekt hinzu und wählen Sie sie.</translation>
  </message>
  <message>
   <source>{} holds the regions of interest of ENVI Classic. In ENVI, export them as a shapefile.</source>
   <translation>{} enthält ROIs aus ENVI Classic. Exportieren Sie sie in ENVI als Shapefile.</translation>
  </message>
  <message>
   <source>{} is most often taken for {}.</source>
   <translation>{} wird am häufigsten mit {} verwechselt.</translation>
  </message>
  <message>
   <source>{} live map</source>
   <translation>{} Live-Karte</translation>
  </message>
  <message>
   <source>{} of {}</source>
   <translation>{} von {}</translation>
  </message>
  <message>
   <source>{} older than a change of classes, so the accuracy may be too low. Press Spot check to answer again.</source>
   <translation>{} älter als eine Änderung der Klassen, daher kann die Genauigkeit zu niedrig sein. Drücken Sie Stichprobe, um neu zu antworten.</translation>
  </message>
  <message>
   <source>{}. Its code in the map is {}.</source>
   <translation>{}. Ihr Code in der Karte ist {}.</translation>
  </message>
 </context>
</TS>
