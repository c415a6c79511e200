<?xml version="1.0" encoding="UTF-8"?>
<!-- Fictional sample: the archive, people, places and documents are invented. -->
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
  <eadheader>
    <eadid>ahv-gobernacion</eadid>
    <filedesc>
      <titlestmt>
        <titleproper>Inventario del fondo Gobernación de Valdecierzo</titleproper>
      </titlestmt>
      <publicationstmt>
        <publisher>Archivo Histórico de Valdecierzo</publisher>
      </publicationstmt>
    </filedesc>
    <profiledesc>
      <creation><date normal="2024">2024</date></creation>
      <langusage><language langcode="spa">Español</language></langusage>
      <descrules>ISAD(G): Norma Internacional General de Descripción Archivística, 2.ª edición.</descrules>
    </profiledesc>
  </eadheader>
  <archdesc level="fonds">
    <did>
      <unitid>AHV/GOB</unitid>
      <unittitle>Gobernación de Valdecierzo</unittitle>
      <unitdate type="inclusive" normal="1612/1821">1612-1821</unitdate>
      <physdesc><extent>48 legajos, 12 libros y 9 planos (7,5 metros lineales); papel</extent></physdesc>
      <origination><corpname>Gobernación de Valdecierzo</corpname></origination>
      <repository><corpname>Archivo Histórico de Valdecierzo</corpname></repository>
      <langmaterial>
        <language langcode="spa" scriptcode="Latn">Español</language>, con algunos documentos en
        <language langcode="lat">latín</language>. Letra procesal y humanística.
      </langmaterial>
    </did>
    <bioghist>
      <p>
        La Gobernación de Valdecierzo se erigió por real cédula en 1612 para administrar los valles
        del río Almadrén y su salida al mar. El gobernador, con sede en San Telmo de Valdecierzo,
        reunía las competencias de gobierno, justicia y guerra, y presidía la junta de la Real
        Hacienda.
      </p>
      <p>
        Desde 1786 tuvo rango de intendencia. Cesó en octubre de 1821, cuando el último gobernador,
        Fermín de Olazarán, entregó las llaves del archivo a la junta provisional.
      </p>
    </bioghist>
    <custodhist>
      <p>
        Los papeles permanecieron en las Casas Reales hasta el terremoto de 1797, en el que se
        perdió parte de la correspondencia del siglo XVII. Se llevaron entonces al convento de Santa
        Clara y, en 1868, a los sótanos de la Prefectura.
      </p>
    </custodhist>
    <acqinfo>
      <p>
        Transferido por la Prefectura de Valdecierzo en 1934. El legajo 48 fue donado en 1971 por
        los herederos del escribano Matías Quiñobal.
      </p>
    </acqinfo>
    <scopecontent>
      <p>
        Documentos producidos y recibidos por los gobernadores: reales cédulas, bandos, visitas,
        pleitos, cuentas y planos de obras públicas.
      </p>
      <p>
        Son de especial interés los pleitos por el agua de las acequias, que recogen el testimonio
        de las comunidades indígenas del valle, y los expedientes sobre la epidemia de viruela de
        1780 y la llegada de la vacuna.
      </p>
    </scopecontent>
    <appraisal>
      <p>Conservación permanente. No se ha eliminado ningún documento.</p>
    </appraisal>
    <accruals>
      <p>Fondo cerrado; no se esperan nuevos ingresos.</p>
    </accruals>
    <arrangement>
      <p>
        Tres secciones, según los ramos de la institución: Gobierno, Justicia y Real Hacienda.
        Dentro de cada serie, el orden es cronológico.
      </p>
    </arrangement>
    <accessrestrict>
      <p>Acceso libre. Los documentos en mal estado se consultan en copia digital.</p>
    </accessrestrict>
    <userestrict>
      <p>
        Se permite la fotografía sin flash. Toda publicación debe citar el archivo y la signatura.
      </p>
    </userestrict>
    <phystech>
      <p>Los legajos 3 a 7 presentan manchas de humedad y corrosión por tinta ferrogálica.</p>
    </phystech>
    <otherfindaid>
      <p>
        Inventario manuscrito de 1803, del escribano Matías Quiñobal, y fichero onomástico en la
        sala de consulta.
      </p>
    </otherfindaid>
    <originalsloc>
      <p>
        Las reales cédulas anteriores a 1650 son traslados; los originales se guardan en el convento
        de Santa Clara de San Telmo.
      </p>
    </originalsloc>
    <altformavail>
      <p>Los legajos 1 a 20 se microfilmaron en 1982. Los planos están digitalizados.</p>
    </altformavail>
    <relatedmaterial>
      <p>
        En este archivo, el fondo Familia Arrizaleta (AHV/ARR) continúa la historia del molino de la
        acequia Honda.
      </p>
    </relatedmaterial>
    <bibliography>
      <p>
        Lucía Benavente Orozgui, <title>El agua y la vara: gobierno y riego en Valdecierzo,
        1612-1821</title>, San Telmo, Ediciones del Almadrén, 1998.
      </p>
    </bibliography>
    <odd>
      <p>
        Descripción ficticia, escrita como ejemplo. El archivo, las personas, los lugares y los
        documentos son inventados.
      </p>
    </odd>
    <processinfo>
      <p>
        Descripción preparada por Inés Carrasquel a partir del inventario de 1803, cotejado con los
        documentos.
      </p>
    </processinfo>
    <processinfo>
      <p><date type="description" normal="2024-03">Marzo de 2024</date></p>
    </processinfo>
    <odd audience="internal">
      <p>
        Nota interna: el legajo 31 está en el taller de restauración; falta aprobar el presupuesto
        de desinsectación.
      </p>
    </odd>
    <controlaccess>
      <subject>Administración colonial</subject>
      <subject>Riego</subject>
      <subject>Real Hacienda</subject>
      <persname>Olazarán, Fermín de</persname>
      <corpname>Cabildo de San Telmo de Valdecierzo</corpname>
      <geogname>Valdecierzo</geogname>
      <geogname>San Telmo de Valdecierzo</geogname>
      <genreform>Reales cédulas</genreform>
      <genreform>Planos</genreform>
    </controlaccess>
    <dsc>
      <c level="subfonds">
        <did>
          <unitid>1</unitid>
          <unittitle>Gobierno</unittitle>
          <unitdate>1612-1821</unitdate>
          <physdesc><extent>22 legajos, 4 libros y 9 planos</extent></physdesc>
        </did>
        <scopecontent>
          <p>
            Órdenes recibidas de la Corona y disposiciones del gobernador sobre población, abastos,
            salud y obras.
          </p>
        </scopecontent>
        <c level="series">
          <did>
            <unitid>1.1</unitid>
            <unittitle>Reales cédulas y bandos</unittitle>
            <unitdate>1612-1820</unitdate>
            <physdesc><extent>4 libros y 6 legajos</extent></physdesc>
          </did>
          <c level="file">
            <did>
              <unitid>1.1.1</unitid>
              <unittitle>Cedulario primero</unittitle>
              <unitdate>siglo XVII</unitdate>
              <physdesc><extent>1 libro (312 folios)</extent></physdesc>
              <container type="libro">1</container>
            </did>
            <scopecontent>
              <p>Cédulas copiadas por orden de recepción, con índice al final.</p>
            </scopecontent>
            <c level="item">
              <did>
                <unitid>1.1.1.1</unitid>
                <unittitle>Real cédula de erección de la Gobernación</unittitle>
                <unitdate normal="1612-05-09">9 de mayo de 1612</unitdate>
                <physdesc><extent>4 folios</extent></physdesc>
                <dao xlink:type="simple" xlink:href="https://example.org/ahv/gob/cedula-1612.jpg"
                     xlink:title="Primer folio de la cédula"/>
              </did>
              <scopecontent>
                <p>
                  Fija los límites de la provincia, «desde la sierra de los Vientos hasta donde el
                  Almadrén entra en la mar», y el salario del gobernador.
                </p>
              </scopecontent>
              <controlaccess>
                <genreform>Reales cédulas</genreform>
              </controlaccess>
            </c>
            <c level="item">
              <did>
                <unitid>1.1.1.2</unitid>
                <unittitle>Real cédula que concede feria franca a San Telmo</unittitle>
                <unitdate>ca. 1640</unitdate>
                <physdesc><extent>2 folios</extent></physdesc>
              </did>
              <scopecontent>
                <p>Traslado sin la data, que se perdió con el margen inferior.</p>
              </scopecontent>
              <controlaccess>
                <subject>Ferias</subject>
                <geogname>San Telmo de Valdecierzo</geogname>
              </controlaccess>
            </c>
          </c>
          <c level="file">
            <did>
              <unitid>1.1.2</unitid>
              <unittitle>Bandos de buen gobierno</unittitle>
              <unitdate>1766-1808</unitdate>
              <physdesc><extent>86 folios</extent></physdesc>
              <container type="legajo">5</container>
              <container type="expediente">2</container>
            </did>
            <scopecontent>
              <p>
                Sobre alumbrado, limpieza de calles, juegos prohibidos y horas de cierre de las
                pulperías.
              </p>
            </scopecontent>
            <controlaccess>
              <genreform>Bandos</genreform>
            </controlaccess>
          </c>
        </c>
        <c level="series">
          <did>
            <unitid>1.2</unitid>
            <unittitle>Salud pública</unittitle>
            <unitdate>1694-1819</unitdate>
            <physdesc><extent>7 legajos</extent></physdesc>
          </did>
          <c level="file">
            <did>
              <unitid>1.2.1</unitid>
              <unittitle>Expediente sobre la epidemia de viruela</unittitle>
              <unitdate>1780-81</unitdate>
              <physdesc><extent>143 folios</extent></physdesc>
              <container type="legajo">9</container>
              <container type="expediente">4</container>
            </did>
            <scopecontent>
              <p>
                Partes de los curas, cuentas del lazareto y autos sobre el cordón sanitario del
                camino real.
              </p>
            </scopecontent>
            <controlaccess>
              <subject>Epidemias</subject>
              <subject>Viruela</subject>
            </controlaccess>
            <c level="item">
              <did>
                <unitid>1.2.1.1</unitid>
                <unittitle>Informe del cirujano Baltasar Urrutiel sobre el lazareto</unittitle>
                <unitdate>14 de noviembre de 1780</unitdate>
                <physdesc><extent>6 folios</extent></physdesc>
              </did>
              <scopecontent>
                <p>
                  Pide mantas, leña y dos mulas para subir agua. Cuenta ochenta y tres enfermos.
                </p>
              </scopecontent>
              <controlaccess>
                <persname>Urrutiel, Baltasar</persname>
              </controlaccess>
            </c>
            <c level="item">
              <did>
                <unitid>1.2.1.2</unitid>
                <unittitle>Lista de huérfanos acogidos en el convento de Santa Clara</unittitle>
                <unitdate>s.f. [1781?]</unitdate>
                <physdesc><extent>3 folios</extent></physdesc>
              </did>
            </c>
          </c>
          <c level="file">
            <did>
              <unitid>1.2.2</unitid>
              <unittitle>Establecimiento de la junta de vacuna</unittitle>
              <unitdate>marzo-agosto de 1805</unitdate>
              <physdesc><extent>38 folios</extent></physdesc>
              <container type="legajo">12</container>
              <container type="expediente">1</container>
            </did>
            <controlaccess>
              <subject>Vacunación</subject>
              <subject>Viruela</subject>
            </controlaccess>
          </c>
        </c>
        <c level="series">
          <did>
            <unitid>1.3</unitid>
            <unittitle>Obras públicas</unittitle>
            <unitdate>siglos XVII-XIX</unitdate>
            <physdesc><extent>9 legajos y 9 planos</extent></physdesc>
          </did>
          <c level="file">
            <did>
              <unitid>1.3.1</unitid>
              <unittitle>Reconstrucción del puente de las Ánimas</unittitle>
              <unitdate>1797-1802</unitdate>
              <physdesc><extent>97 folios y 1 plano</extent></physdesc>
              <container type="legajo">17</container>
              <container type="expediente">3</container>
            </did>
            <scopecontent>
              <p>
                Reconocimiento de los daños del terremoto, remate de la obra y reparto de su coste
                entre los arrieros.
              </p>
            </scopecontent>
            <controlaccess>
              <subject>Puentes</subject>
              <subject>Terremotos</subject>
              <geogname>Río Almadrén</geogname>
            </controlaccess>
            <c level="item">
              <did>
                <unitid>1.3.1.1</unitid>
                <unittitle>Plano y alzado del puente de las Ánimas</unittitle>
                <unitdate>[179-?]</unitdate>
                <physdesc><extent>1 plano, tinta y aguada, 42 × 68 cm</extent></physdesc>
                <origination><persname>Sotomonte, Gaspar de</persname></origination>
                <dao xlink:type="simple" xlink:href="https://example.org/ahv/gob/puente-animas.jpg"
                     xlink:title="Plano del puente"/>
              </did>
              <scopecontent>
                <p>Puente de tres arcos con tajamares. Escala de cuarenta varas castellanas.</p>
              </scopecontent>
              <controlaccess>
                <genreform>Planos</genreform>
              </controlaccess>
            </c>
          </c>
        </c>
      </c>
      <c level="subfonds">
        <did>
          <unitid>2</unitid>
          <unittitle>Justicia</unittitle>
          <unitdate>1631-1820</unitdate>
          <physdesc><extent>17 legajos</extent></physdesc>
        </did>
        <scopecontent>
          <p>
            Causas vistas por el gobernador en primera instancia o en apelación de los alcaldes
            ordinarios.
          </p>
        </scopecontent>
        <c level="series">
          <did>
            <unitid>2.1</unitid>
            <unittitle>Pleitos de tierras y aguas</unittitle>
            <unitdate>1631-1818</unitdate>
            <physdesc><extent>11 legajos</extent></physdesc>
          </did>
          <c level="file">
            <did>
              <unitid>2.1.1</unitid>
              <unittitle>El común de indios de Tocalmayo contra la hacienda La Encinilla, por el agua de la acequia Honda</unittitle>
              <unitdate>1702-1709</unitdate>
              <physdesc><extent>264 folios</extent></physdesc>
              <container type="legajo">24</container>
              <container type="expediente">1</container>
            </did>
            <scopecontent>
              <p>La sentencia reconoce al pueblo cuatro días de agua de cada siete.</p>
            </scopecontent>
            <controlaccess>
              <subject>Riego</subject>
              <subject>Comunidades indígenas</subject>
              <geogname>Tocalmayo</geogname>
            </controlaccess>
            <c level="item">
              <did>
                <unitid>2.1.1.1</unitid>
                <unittitle>Declaración de Juana Chimbalá, cacica de Tocalmayo</unittitle>
                <unitdate>3 y 4 de febrero de 1703</unitdate>
                <physdesc><extent>9 folios</extent></physdesc>
              </did>
              <scopecontent>
                <p>
                  Tomada por medio de intérprete. Describe los turnos de riego que se guardaban en
                  tiempo de sus abuelos.
                </p>
              </scopecontent>
              <controlaccess>
                <persname>Chimbalá, Juana</persname>
              </controlaccess>
            </c>
            <c level="item">
              <did>
                <unitid>2.1.1.2</unitid>
                <unittitle>Pintura de las acequias del valle</unittitle>
                <unitdate>principios del siglo XVIII</unitdate>
                <physdesc><extent>1 mapa, aguada sobre papel, 55 × 80 cm</extent></physdesc>
              </did>
              <controlaccess>
                <genreform>Mapas</genreform>
              </controlaccess>
            </c>
          </c>
          <c level="file">
            <did>
              <unitid>2.1.2</unitid>
              <unittitle>Deslinde de los ejidos de San Telmo</unittitle>
              <unitdate>después de 1750</unitdate>
              <physdesc><extent>41 folios</extent></physdesc>
              <container type="legajo">28</container>
              <container type="expediente">6</container>
            </did>
            <phystech>
              <p>Faltan los primeros y los últimos folios.</p>
            </phystech>
          </c>
        </c>
        <c level="series">
          <did>
            <unitid>2.2</unitid>
            <unittitle>Causas criminales</unittitle>
            <unitdate>1655-1820</unitdate>
            <physdesc><extent>6 legajos</extent></physdesc>
          </did>
          <c level="file">
            <did>
              <unitid>2.2.1</unitid>
              <unittitle>Causa contra el patrón de la balandra La Golondrina por contrabando de cacao</unittitle>
              <unitdate>1774</unitdate>
              <physdesc><extent>72 folios</extent></physdesc>
              <container type="legajo">36</container>
              <container type="expediente">2</container>
            </did>
            <controlaccess>
              <subject>Contrabando</subject>
              <subject>Cacao</subject>
              <geogname>Puerto Almadrén</geogname>
            </controlaccess>
          </c>
          <c level="file" audience="internal">
            <did>
              <unitid>2.2.2</unitid>
              <unittitle>Autos sueltos pendientes de cotejo</unittitle>
              <unitdate>s.f.</unitdate>
              <physdesc><extent>1 carpeta</extent></physdesc>
              <container type="legajo">39</container>
            </did>
            <scopecontent>
              <p>Hojas halladas tras una estantería; no se servirán hasta que estén foliadas.</p>
            </scopecontent>
          </c>
        </c>
      </c>
      <c level="subfonds">
        <did>
          <unitid>3</unitid>
          <unittitle>Real Hacienda</unittitle>
          <unitdate>1620-1821</unitdate>
          <physdesc><extent>9 legajos y 8 libros</extent></physdesc>
        </did>
        <c level="series">
          <did>
            <unitid>3.1</unitid>
            <unittitle>Cuentas de la Caja Real</unittitle>
            <unitdate>1620-1821</unitdate>
            <physdesc><extent>9 legajos y 8 libros</extent></physdesc>
          </did>
          <c level="file">
            <did>
              <unitid>3.1.1</unitid>
              <unittitle>Libro de alcabalas</unittitle>
              <unitdate>segunda mitad del siglo XVIII</unitdate>
              <physdesc><extent>1 libro (208 folios)</extent></physdesc>
              <container type="libro">9</container>
            </did>
            <scopecontent>
              <p>Asientos de lo cobrado por la venta de harina, sal, añil y ganado.</p>
            </scopecontent>
            <controlaccess>
              <subject>Impuestos</subject>
              <genreform>Libros de cuentas</genreform>
            </controlaccess>
          </c>
          <c level="file">
            <did>
              <unitid>3.1.2</unitid>
              <unittitle>Corte de caja y entrega de caudales a la junta provisional</unittitle>
              <unitdate>12 de octubre de 1821</unitdate>
              <physdesc><extent>11 folios</extent></physdesc>
              <container type="legajo">48</container>
              <container type="expediente">7</container>
            </did>
            <controlaccess>
              <persname>Olazarán, Fermín de</persname>
              <subject>Independencia</subject>
            </controlaccess>
          </c>
        </c>
      </c>
    </dsc>
  </archdesc>
</ead>
