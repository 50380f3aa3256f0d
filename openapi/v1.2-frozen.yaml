openapi: 3.0.1
info:
  description: |-
    Plans drone coverage flights with turn costs, and certifies how good they are.

    Coordinates in arrays and GeoJSON are longitude first. A field's name carries its unit. Unknown fields are refused; null counts as absent. Answers may gain fields.
  license:
    name: Apache-2.0
    url: https://www.apache.org/licenses/LICENSE-2.0
  title: Furrow
  version: "1"
servers:
- url: /
security:
- apiKey: []
- {}
tags:
- name: Jobs
- name: Files
- name: Terrains
- name: Value maps
- name: Examples
paths:
  /api/v1/areas/import:
    post:
      description: "GeoJSON, KML, KMZ, GML, GPX, ISOXML, a GeoPackage, a Shapefile,\
        \ a QGroundControl plan, a Mission Planner polygon or fence, WKT or a CSV\
        \ of corners, alone or zipped together with ED-269 or ED-318 geozones; or\
        \ a PNG or PGM picture, a robot's map zipped with its YAML, or an `x y` list.\
        \ A prescription's zones with a rate of 0 become `flyOver`. A file with no-fly\
        \ zones and no field is refused as `only-no-fly`. The format is recognised\
        \ by content. Send the file as the body, or as the one file of a multipart\
        \ form."
      operationId: importArea
      parameters:
      - description: "For a file that does not say: `wgs84`, `local`, `EPSG:n` or\
          \ a PROJ string."
        in: query
        name: crs
        required: false
        schema:
          type: string
          nullable: true
      - description: "For a file that does not say: `latLon` or `lonLat`."
        in: query
        name: axisOrder
        required: false
        schema:
          type: string
          nullable: true
      - description: "Which pixels of a picture are the grid: `dark`, `light` or `opaque`."
        in: query
        name: mask
        required: false
        schema:
          type: string
          nullable: true
      - description: The buffer around obstacles that are points or lines. Default
          10.
        in: query
        name: obstacleRadiusMeters
        required: false
        schema:
          type: number
          format: double
          nullable: true
      - description: Reads the file's lines as a corridor of this width.
        in: query
        name: corridorWidthMeters
        required: false
        schema:
          type: number
          format: double
          nullable: true
      - description: "For a robot's map with its YAML: the grid's cells are this wide,\
          \ and one is free if all its pixels are."
        in: query
        name: cellSizeMeters
        required: false
        schema:
          type: number
          format: double
          nullable: true
      - description: Reads the file's points as the area of a points job.
        in: query
        name: points
        required: false
        schema:
          type: boolean
          default: false
      - description: "Picks fields by name, or by index from 0. Default: all."
        in: query
        name: field
        schema:
          type: array
          items:
            type: string
      requestBody:
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ImportedArea"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Turn a boundary file into an area
      tags:
      - Files
  /api/v1/examples:
    get:
      operationId: listExamples
      responses:
        "200":
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Example"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      security: []
      summary: List the example requests
      tags:
      - Examples
  /api/v1/examples/{name}:
    get:
      operationId: getExample
      parameters:
      - in: path
        name: name
        required: true
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobRequest"
          description: The request.
        default:
          $ref: "#/components/responses/Problem"
      security: []
      summary: Read an example request
      tags:
      - Examples
  /api/v1/jobs:
    get:
      operationId: listJobs
      parameters:
      - in: query
        name: status
        required: false
        schema:
          $ref: "#/components/schemas/JobStatus"
      - description: "Jobs on a page, at most 500."
        in: query
        name: limit
        required: false
        schema:
          type: integer
          format: int32
          default: 50
      - description: The `nextCursor` of the previous page.
        in: query
        name: cursor
        required: false
        schema:
          type: string
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobPage"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: "List your jobs, newest first"
      tags:
      - Jobs
    post:
      description: "Once this has answered 201 or 202, the job is stored and survives\
        \ a restart."
      operationId: submitJob
      parameters:
      - description: '`wait=N` waits up to N seconds for the job to end.'
        example: wait=30
        in: header
        name: Prefer
        required: false
        schema:
          type: string
          nullable: true
      - description: "Makes a retry safe: the same key and body give the same job."
        in: header
        name: Idempotency-Key
        required: false
        schema:
          type: string
          nullable: true
      requestBody:
        content:
          application/json:
            examples:
              A small field:
                value:
                  area:
                    geometry:
                      coordinates:
                      - - - 10.5
                          - 52.3
                        - - 10.504
                          - 52.3
                        - - 10.503
                          - 52.302
                        - - 10.5
                          - 52.302
                        - - 10.5
                          - 52.3
                      type: Polygon
                    swathWidthMeters: 20
                    type: polygon
                  home:
                    lat: 52.3001
                    lon: 10.5001
                  name: A small field
                  solver:
                    timeLimitSeconds: 2
              Around a pond:
                value:
                  area:
                    rows:
                    - "######"
                    - "##..##"
                    - "##..##"
                    - "######"
                    type: grid
                  costs:
                    distance: 1
                    turn: 5
                  name: Around a pond
              Four trees:
                value:
                  area:
                    crs: local
                    orientations: 2
                    points:
                    - at:
                      - 0
                      - 0
                    - at:
                      - 80
                      - 10
                    - at:
                      - 70
                      - 90
                    - at:
                      - -10
                      - 60
                    type: points
                  name: Four trees
            schema:
              $ref: "#/components/schemas/JobRequest"
        required: true
      responses:
        "201":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
          description: "The job ended within the wait. It holds its result, or its\
            \ error."
        "202":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
          description: The job is accepted.
          headers:
            Location:
              schema:
                type: string
              style: simple
        default:
          $ref: "#/components/responses/Problem"
      summary: Submit a job
      tags:
      - Jobs
  /api/v1/jobs/{id}:
    delete:
      operationId: deleteJob
      parameters:
      - in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
      summary: Stop and remove a job
      tags:
      - Jobs
    get:
      operationId: getJob
      parameters:
      - in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Read a job's status and progress
      tags:
      - Jobs
  /api/v1/jobs/{id}/briefing:
    get:
      operationId: briefing
      parameters:
      - in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      - description: "A mission format. Without it, each vehicle gets the `target`\
          \ that it was planned for."
        in: query
        name: format
        required: false
        schema:
          type: string
          enum:
          - qgc-plan
          - waypoints
          - dji-wpml
          - litchi
      - description: "One tour, counted from 0. Without it, all of them."
        in: query
        name: tour
        required: false
        schema:
          type: integer
          format: int32
          nullable: true
      - description: The most items that the aircraft takes in one mission.
        in: query
        name: maxItems
        required: false
        schema:
          type: integer
          format: int32
          nullable: true
      - description: '`px4` or `ardupilot`.'
        in: query
        name: autopilot
        required: false
        schema:
          type: string
          nullable: true
      - description: "The aircraft, for `dji-wpml`, such as `m3e` or `m350`."
        in: query
        name: drone
        required: false
        schema:
          type: string
          nullable: true
      - description: "For `dji-wpml`: `continue`, `return`, `hover` or `land`."
        in: query
        name: lostLink
        required: false
        schema:
          type: string
          nullable: true
      responses:
        "200":
          content:
            '*/*':
              schema:
                $ref: "#/components/schemas/Briefing"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: "Read the missions, autopilot settings and warnings of an export"
      tags:
      - Files
  /api/v1/jobs/{id}/cancel:
    post:
      description: Answers within two seconds. A job that has already ended stays
        as it is.
      operationId: cancelJob
      parameters:
      - in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Stop a job and keep its best tour
      tags:
      - Jobs
  /api/v1/jobs/{id}/events:
    get:
      description: "Each event is named `job`, and its data is the job. The first\
        \ has the present state; the stream closes when the job has ended. If it closes\
        \ earlier, connect again."
      operationId: followJob
      parameters:
      - in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "200":
          content:
            text/event-stream:
              schema:
                type: string
          description: Server-sent events.
        default:
          $ref: "#/components/responses/Problem"
      summary: Follow a job
      tags:
      - Jobs
  /api/v1/jobs/{id}/export:
    get:
      operationId: exportResult
      parameters:
      - in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      - description: "Without it, each vehicle gets the `target` that it was planned\
          \ for."
        in: query
        name: format
        required: false
        schema:
          type: string
          enum:
          - qgc-plan
          - waypoints
          - dji-wpml
          - litchi
          - geojson
          - kml
          - gpx
          - csv
          - svg
      - description: "One tour, counted from 0. Without it, all of them."
        in: query
        name: tour
        required: false
        schema:
          type: integer
          format: int32
          nullable: true
      - description: The most items that the aircraft takes in one mission.
        in: query
        name: maxItems
        required: false
        schema:
          type: integer
          format: int32
          nullable: true
      - description: '`px4` or `ardupilot`.'
        in: query
        name: autopilot
        required: false
        schema:
          type: string
          nullable: true
      - description: "The aircraft, for `dji-wpml`, such as `m3e` or `m350`."
        in: query
        name: drone
        required: false
        schema:
          type: string
          nullable: true
      - description: "For `dji-wpml`: `continue`, `return`, `hover` or `land`."
        in: query
        name: lostLink
        required: false
        schema:
          type: string
          nullable: true
      responses:
        "200":
          content:
            '*/*':
              schema:
                type: string
                format: binary
          description: "The file, or a ZIP of several missions."
          headers:
            Furrow-Warning:
              description: "Once for each thing that the pilot must know, at most\
                \ ten times."
              schema:
                type: string
              style: simple
        default:
          $ref: "#/components/responses/Problem"
      summary: "Download a result as a mission, a track or a picture"
      tags:
      - Files
  /api/v1/jobs/{id}/request:
    get:
      operationId: getRequest
      parameters:
      - in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobRequest"
          description: The request.
        default:
          $ref: "#/components/responses/Problem"
      summary: Read the request that a job was made from
      tags:
      - Jobs
  /api/v1/jobs/{id}/result:
    get:
      description: Answers 409 while there is none.
      operationId: getResult
      parameters:
      - in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PlanResult"
          description: The result.
        default:
          $ref: "#/components/responses/Problem"
      summary: Read a job's result
      tags:
      - Jobs
  /api/v1/jobs/{id}/resume:
    post:
      description: "Submits a new job for what was not flown, and answers as `POST\
        \ /jobs` does. The old job stays as it is, and must have a result."
      operationId: resumeJob
      parameters:
      - in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      - description: '`wait=N` waits up to N seconds for the job to end.'
        example: wait=30
        in: header
        name: Prefer
        required: false
        schema:
          type: string
          nullable: true
      - description: "Makes a retry safe: the same key and body give the same job."
        in: header
        name: Idempotency-Key
        required: false
        schema:
          type: string
          nullable: true
      requestBody:
        content:
          application/json:
            examples:
              After waypoint 3:
                value:
                  flown:
                  - toWaypoint: 3
                    tour: 0
            schema:
              $ref: "#/components/schemas/ResumeRequest"
        required: true
      responses:
        "201":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
          description: "The new job ended within the wait. It holds its result, or\
            \ its error."
        "202":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
          description: The new job is accepted.
          headers:
            Location:
              schema:
                type: string
              style: simple
        default:
          $ref: "#/components/responses/Problem"
      summary: Plan the rest of a job that was cut short
      tags:
      - Jobs
  /api/v1/presets:
    get:
      operationId: listPresets
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Presets"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      security: []
      summary: List the cameras and aircraft that a job can name
      tags:
      - Examples
  /api/v1/terrains:
    get:
      operationId: listTerrains
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TerrainList"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: "List your terrains, newest first"
      tags:
      - Terrains
    post:
      description: "A GeoTIFF, an SRTM `.hgt` or an ESRI `.asc`, or a ZIP of such\
        \ tiles, recognised by content. Send it as the body, or as the one file of\
        \ a multipart form."
      operationId: uploadTerrain
      parameters:
      - description: "By default the form's file name. A bare `.hgt` needs its own,\
          \ such as `N47E009.hgt`."
        in: query
        name: name
        required: false
        schema:
          type: string
          nullable: true
      - description: "Overrules the file: `wgs84`, `EPSG:n` or a PROJ string."
        in: query
        name: crs
        required: false
        schema:
          type: string
          nullable: true
      - description: "Overrules the file: `meters` or `feet`."
        in: query
        name: heightUnit
        required: false
        schema:
          type: string
          nullable: true
      requestBody:
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
        required: true
      responses:
        "201":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TerrainSummary"
          description: The terrain is stored.
        default:
          $ref: "#/components/responses/Problem"
      summary: Upload an elevation model
      tags:
      - Terrains
  /api/v1/terrains/{id}:
    delete:
      description: Results and their exports stay whole. A job that has yet to read
        it fails.
      operationId: deleteTerrain
      parameters:
      - in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
      summary: Remove a terrain
      tags:
      - Terrains
    get:
      operationId: getTerrain
      parameters:
      - in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TerrainSummary"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Read a terrain's bounds and cell size
      tags:
      - Terrains
  /api/v1/terrains/{id}/relief:
    get:
      description: "In Web Mercator, to lay over a map between the corners of the\
        \ box."
      operationId: drawRelief
      parameters:
      - in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      - description: "`west,south,east,north` in degrees. By default the `bounds`."
        in: query
        name: bbox
        required: false
        schema:
          type: string
          nullable: true
      - description: "The picture's longer side, at most 2048."
        in: query
        name: pixels
        required: false
        schema:
          type: integer
          format: int32
          default: 1024
      responses:
        "200":
          content:
            image/png:
              schema:
                type: string
                format: binary
          description: The picture. It is transparent where there is no height.
        default:
          $ref: "#/components/responses/Problem"
      summary: Draw a terrain as shaded relief
      tags:
      - Terrains
  /api/v1/tracks/import:
    post:
      description: "A MAVLink `.tlog`, ArduPilot's `.bin` or `.log`, DJI's `.SRT`\
        \ or `.MRK`, GPX, a CSV log, or any other format that holds lines. Several\
        \ may be zipped together. The format is recognised by content. Send the file\
        \ as the body, or as the one file of a multipart form."
      operationId: importTrack
      parameters:
      - description: "For a file that does not say: `wgs84`, `local`, `EPSG:n` or\
          \ a PROJ string."
        in: query
        name: crs
        required: false
        schema:
          type: string
          nullable: true
      - description: "For a file that does not say: `latLon` or `lonLat`."
        in: query
        name: axisOrder
        required: false
        schema:
          type: string
          nullable: true
      requestBody:
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ImportedTrack"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: "Read a flown track, for resuming a job"
      tags:
      - Files
  /api/v1/value-maps:
    get:
      operationId: listValueMaps
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValueMapList"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: "List your value maps, newest first"
      tags:
      - Value maps
    post:
      description: "A GeoTIFF, an ESRI `.asc` or a grey PNG, or a ZIP of such tiles\
        \ with their world files. A cell's value is spread evenly over it. Send it\
        \ as the body, or as the one file of a multipart form."
      operationId: uploadValueMap
      parameters:
      - description: By default the form's file name.
        in: query
        name: name
        required: false
        schema:
          type: string
          nullable: true
      - description: "Overrules the file: `wgs84`, `EPSG:n` or a PROJ string."
        in: query
        name: crs
        required: false
        schema:
          type: string
          nullable: true
      - description: "For a PNG without a world file: its edges, as `west,south,east,north`\
          \ in degrees."
        in: query
        name: bbox
        required: false
        schema:
          type: string
          nullable: true
      requestBody:
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
        required: true
      responses:
        "201":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValueMapSummary"
          description: The value map is stored.
        default:
          $ref: "#/components/responses/Problem"
      summary: Upload a raster of what ground is worth
      tags:
      - Value maps
  /api/v1/value-maps/{id}:
    delete:
      description: Results and their exports stay whole. A job that has yet to read
        it fails.
      operationId: deleteValueMap
      parameters:
      - in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
      summary: Remove a value map
      tags:
      - Value maps
    get:
      operationId: getValueMap
      parameters:
      - in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValueMapSummary"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Read a value map's bounds and range
      tags:
      - Value maps
  /api/v1/value-maps/{id}/shading:
    get:
      description: "In Web Mercator, to lay over a map between the corners of the\
        \ box."
      operationId: drawShading
      parameters:
      - in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      - description: "`west,south,east,north` in degrees. By default the `bounds`."
        in: query
        name: bbox
        required: false
        schema:
          type: string
          nullable: true
      - description: "The picture's longer side, at most 2048."
        in: query
        name: pixels
        required: false
        schema:
          type: integer
          format: int32
          default: 1024
      responses:
        "200":
          content:
            image/png:
              schema:
                type: string
                format: binary
          description: "The picture. The less a cell is worth, the more transparent\
            \ it is."
        default:
          $ref: "#/components/responses/Problem"
      summary: Draw a value map
      tags:
      - Value maps
  /api/v1/zones/import:
    post:
      description: "ED-269 or ED-318 geozones, OpenAir, AIXM, or any format that holds\
        \ shapes. Points and lines are buffered, and a broken zone is repaired outwards\
        \ and named. The format is recognised by content. Send the file as the body,\
        \ or as the one file of a multipart form."
      operationId: importZones
      parameters:
      - description: "For a file that does not say: `wgs84`, `local`, `EPSG:n` or\
          \ a PROJ string."
        in: query
        name: crs
        required: false
        schema:
          type: string
          nullable: true
      - description: "For a file that does not say: `latLon` or `lonLat`."
        in: query
        name: axisOrder
        required: false
        schema:
          type: string
          nullable: true
      - description: The buffer around obstacles that are points or lines. Default
          10.
        in: query
        name: obstacleRadiusMeters
        required: false
        schema:
          type: number
          format: double
          nullable: true
      - description: "`lon,lat`: keeps only the zones that reach within `radiusMeters`\
          \ of it."
        in: query
        name: near
        required: false
        schema:
          type: string
          nullable: true
      - description: "Around `near`. Default 10,000."
        in: query
        name: radiusMeters
        required: false
        schema:
          type: number
          format: double
          nullable: true
      - description: "Leaves out the zones whose floor is above a flight at this height\
          \ over the ground. Where the floor's datum leaves doubt, a zone is kept."
        in: query
        name: altitudeMeters
        required: false
        schema:
          type: number
          format: double
          nullable: true
      - description: "The highest ground under that flight, above sea level. With\
          \ it, floors above sea level and flight levels count too."
        in: query
        name: groundMeters
        required: false
        schema:
          type: number
          format: double
          nullable: true
      requestBody:
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ImportedZones"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Read all of a file as no-fly
      tags:
      - Files
components:
  responses:
    Problem:
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
      description: "400 unreadable, 401 no key, 403 foreign page, 404 not found, 409\
        \ no result, 413 over a limit, 422 impossible, 429 busy, 503 database away.\
        \ 429 and 503 carry Retry-After."
  schemas:
    Area:
      description: What is to be covered.
      discriminator:
        mapping:
          grid: "#/components/schemas/GridArea"
          points: "#/components/schemas/PointsArea"
          polygon: "#/components/schemas/PolygonArea"
        propertyName: type
      oneOf:
      - $ref: "#/components/schemas/GridArea"
      - $ref: "#/components/schemas/PolygonArea"
      - $ref: "#/components/schemas/PointsArea"
    AutopilotSetting:
      type: object
      description: "A setting, by the name that the ground station shows."
      properties:
        name:
          type: string
        reason:
          type: string
        value:
          type: string
      required:
      - name
      - reason
      - value
    Briefing:
      type: object
      description: What a pilot must know to fly the missions of one export.
      properties:
        missions:
          type: array
          description: In the order of the tours and their parts.
          items:
            $ref: "#/components/schemas/MissionFile"
        settings:
          type: array
          description: What the missions rely on and their files cannot set.
          items:
            $ref: "#/components/schemas/AutopilotSetting"
        warnings:
          type: array
          description: About these files. The result has warnings of its own.
          items:
            type: string
      required:
      - missions
      - settings
      - warnings
    Budget:
      type: object
      description: What mode `budget` may spend. Give one of the two.
      properties:
        seconds:
          type: number
          format: double
          description: "So much flying, of all sorties together."
        sorties:
          type: integer
          format: int32
          description: So many batteries or tanks. A fleet's vehicles take them in
            turn.
    Camera:
      type: object
      description: A camera. With the altitude it gives swath and trigger distance.
      properties:
        focalLengthMillimeters:
          type: number
          format: double
          description: "The true one, not the 35 mm equivalent."
        frontOverlapPercent:
          type: number
          format: double
          description: Along a line. Default 70.
        gimbalPitchDegrees:
          type: number
          format: double
          description: "Default -90: straight down."
        groundSampleCentimeters:
          type: number
          format: double
          description: The ground under one pixel. Sets the altitude.
        imageHeightPixels:
          type: integer
          format: int32
        imageWidthPixels:
          type: integer
          format: int32
        minIntervalSeconds:
          type: number
          format: double
          description: The fastest that it can shoot.
        portrait:
          type: boolean
          description: True if the image's width lies along the flight.
        preset:
          type: string
          description: A camera from `GET /presets`. Fields given beside it win.
        sensorWidthMillimeters:
          type: number
          format: double
          description: Along the image's width.
        sideOverlapPercent:
          type: number
          format: double
          description: Between lines. Default 70.
    CameraPreset:
      type: object
      description: A camera with its lens.
      properties:
        camera:
          $ref: "#/components/schemas/Camera"
        name:
          type: string
          description: For `camera.preset`.
        source:
          type: string
          description: Where the figures are published.
        title:
          type: string
      required:
      - camera
      - name
      - source
      - title
    Certificate:
      type: object
      description: No solution of the named discrete model costs less than the lower
        bound.
      properties:
        cost:
          type: number
          format: double
        gap:
          type: number
          format: double
          description: '`cost` / `lowerBound` - 1. Absent where that is undefined.'
        isOfTours:
          type: boolean
          description: Whether its cost and its proof are those of the tours that
            are returned. Absent in older results.
        lowerBound:
          type: number
          format: double
        model:
          type: string
          description: "What was solved. Off a grid, the flown cost differs from its\
            \ cost."
        optimal:
          type: boolean
          description: "True only with a proof. For a field, only if `isOfTours`."
      required:
      - cost
      - lowerBound
      - model
      - optimal
    Circuit:
      type: object
      description: "How a winged aircraft gets between the ground and its tour's first\
        \ or last leg, which lies above it. It flies straight between its home and\
        \ the gate. On a circle that touches that line at the gate, it climbs to the\
        \ leg or descends from it."
      properties:
        circleCenter:
          $ref: "#/components/schemas/Position"
        courseDegrees:
          type: number
          format: double
          description: "Of the straight part as it is flown, clockwise from north."
        gate:
          $ref: "#/components/schemas/Position"
        heightMeters:
          type: number
          format: double
          description: "At the gate and the bottom of the circle, above the take-off."
      required:
      - circleCenter
      - courseDegrees
      - gate
      - heightMeters
    Cost:
      type: object
      description: "The cost of the waypoints as returned, with its parts already\
        \ weighted."
      properties:
        distance:
          type: number
          format: double
        penalty:
          type: number
          format: double
        total:
          type: number
          format: double
        turn:
          type: number
          format: double
      required:
      - distance
      - penalty
      - total
      - turn
    Costs:
      type: object
      description: "The price of a step or metre, and of a 90° turn."
      properties:
        distance:
          type: number
          format: double
          description: "Of a step or metre. Default: 1 on a plain grid, seconds on\
            \ the ground."
        turn:
          type: number
          format: double
          description: "Of 90°, linear in the angle. Default: 1 on a plain grid, else\
            \ `turnSeconds`."
    Coverage:
      type: object
      description: "Which part of the area must be covered, and what skipping the\
        \ rest costs."
      properties:
        budget:
          $ref: "#/components/schemas/Budget"
        defaultPenalty:
          type: number
          format: double
          description: The price of skipping any other. Default 0.
        mode:
          type: string
          description: Default `full`.
          enum:
          - full
          - subset
          - penalty
          - budget
        penalties:
          type: array
          description: Pixels or points with a price for skipping them. It replaces
            what a value map says of them.
          items:
            $ref: "#/components/schemas/Penalty"
          nullable: true
        required:
          type: array
          description: Pixels or points that must be covered.
          items:
            type: array
            items:
              type: number
              format: double
          nullable: true
        valueMap:
          $ref: "#/components/schemas/ValueMapUse"
        zones:
          type: array
          description: "For polygons, in place of `required` and `penalties`."
          items:
            $ref: "#/components/schemas/Zone"
          nullable: true
    Covered:
      type: object
      description: "The share that is covered and, on the ground, the rest as GeoJSON."
      properties:
        fraction:
          type: number
          format: double
          description: From 0 to 1.
        parts:
          type: array
          description: "For a field: each separate piece of required ground. `minCoverage`\
            \ is meant for each."
          items:
            $ref: "#/components/schemas/CoveredPart"
        uncovered:
          type: object
          description: GeoJSON.
        value:
          $ref: "#/components/schemas/Value"
        widestGapMeters:
          type: number
          format: double
          description: "For a field: the widest circle in the open ground that lies\
            \ more than half a swath from every border."
      required:
      - fraction
    CoveredPart:
      type: object
      description: A separate piece of required ground.
      properties:
        areaSquareMeters:
          type: number
          format: double
        at:
          type: array
          description: "A place in it: lon, lat, or x, y."
          items:
            type: number
            format: double
        fraction:
          type: number
          format: double
          description: The share of it that is covered.
      required:
      - areaSquareMeters
      - at
      - fraction
    Example:
      type: object
      description: A request that runs as it is.
      properties:
        name:
          type: string
        title:
          type: string
    ExportTarget:
      type: object
      description: "The export that a job is planned for, in the export's own words.\
        \ Its missions are the tours. What is left out follows from the presets and\
        \ `vehicle.profile`."
      properties:
        autopilot:
          type: string
          description: "`px4` or `ardupilot`, for the first two."
        drone:
          type: string
          description: "The aircraft, for `dji-wpml`, such as `m3e` or `dji-fly`."
        format:
          type: string
          description: "`qgc-plan`, `waypoints`, `dji-wpml` or `litchi`."
        lostLink:
          type: string
          description: "For `dji-wpml`, when the radio link is lost: `continue` the\
            \ mission, which is checked, or `return` straight home, `hover` or `land`.\
            \ Default `continue`."
        maxItems:
          type: integer
          format: int32
          description: The most items that the aircraft takes in one mission.
        photos:
          type: string
          description: "For `dji-fly`, which cannot shoot by distance: `waypoints`\
            \ stops for each photo, and `timed` flies slowly enough for timed shots.\
            \ Default `waypoints`."
    FleetMember:
      type: object
      description: "One drone of a fleet. What it leaves out comes from the job's\
        \ own home, vehicle and target."
      properties:
        home:
          $ref: "#/components/schemas/Position"
        target:
          $ref: "#/components/schemas/ExportTarget"
        vehicle:
          $ref: "#/components/schemas/Vehicle"
    FlightBound:
      type: object
      description: "For a field: no flight with this coverage costs less than the\
        \ lower bound."
      properties:
        gap:
          type: number
          format: double
          description: '`cost.total` / `lowerBound` - 1. Absent where that is undefined.'
        lowerBound:
          type: number
          format: double
      required:
      - lowerBound
    FlownTour:
      type: object
      description: A tour that was flown from its start.
      properties:
        metersBeyond:
          type: number
          format: double
          description: How far it got along the next leg. Default 0.
        toItem:
          type: integer
          format: int32
          description: "In place of `toWaypoint`: the last mission item reached, by\
            \ the number that the ground station shows. MAVLink's home is 0, and DJI\
            \ and Litchi count waypoints from 1. If the station shows the item that\
            \ was being flown to, give one less."
        toWaypoint:
          type: integer
          format: int32
          description: "The last waypoint reached, counted from 0. Default: the whole\
            \ tour."
        tour:
          type: integer
          format: int32
          description: An index into the result's `tours`. Default 0.
    Georeference:
      type: object
      description: "Puts pixel (0, 0) at the origin and turns the y axis clockwise\
        \ from north by the heading."
      properties:
        cellSizeMeters:
          type: number
          format: double
        headingDegrees:
          type: number
          format: double
          description: Default 0.
        origin:
          $ref: "#/components/schemas/Position"
    GridArea:
      type: object
      description: "Pixels of a lattice, as coordinates or as drawn rows (top row\
        \ first; the bottom row is y = 0)."
      properties:
        georeference:
          $ref: "#/components/schemas/Georeference"
        lattice:
          type: string
          description: Default `square`. `hex` has axial coordinates.
          enum:
          - square
          - hex
          - cubic
        pixels:
          type: array
          description: "`[x, y]`, or `[x, y, z]` if cubic. Repeats are harmless."
          items:
            type: array
            items:
              type: integer
              format: int32
          nullable: true
        rows:
          type: array
          description: "In place of `pixels`: top row first, `#` a pixel, `.` none."
          items:
            type: string
          nullable: true
        type:
          type: string
          enum:
          - grid
      required:
      - type
    ImportedArea:
      type: object
      description: "What a boundary file holds. The area goes into a job as it is,\
        \ once it has a swath width."
      properties:
        area:
          $ref: "#/components/schemas/Area"
        areaSquareMeters:
          type: number
          format: double
        fields:
          type: array
          description: "Every field in the file, picked or not. Absent for a grid\
            \ and for points."
          items:
            $ref: "#/components/schemas/ImportedField"
        request:
          type: object
          description: "Job fields that the file holds beyond the area, such as `home`."
        warnings:
          type: array
          description: "What was repaired, assumed or left out."
          items:
            type: string
      required:
      - area
      - warnings
    ImportedField:
      type: object
      description: Its name or its index picks it.
      properties:
        areaSquareMeters:
          type: number
          format: double
        at:
          type: array
          description: "A place in it: lon, lat, or x, y."
          items:
            type: number
            format: double
        name:
          type: string
      required:
      - areaSquareMeters
    ImportedTrack:
      type: object
      description: A file read as what a drone flew.
      properties:
        track:
          type: object
          description: "A GeoJSON LineString or MultiLineString, for resuming a job."
        warnings:
          type: array
          description: What was assumed or left out.
          items:
            type: string
      required:
      - track
      - warnings
    ImportedZones:
      type: object
      description: A file read as forbidden ground.
      properties:
        noFly:
          type: object
          description: "A GeoJSON Polygon or MultiPolygon, for a job's `area.noFly`."
        warnings:
          type: array
          description: "What was repaired, assumed or left out."
          items:
            type: string
      required:
      - noFly
      - warnings
    Job:
      type: object
      description: A job's state.
      properties:
        createdAt:
          type: string
          format: date-time
        error:
          $ref: "#/components/schemas/Problem"
        finishedAt:
          type: string
          format: date-time
        hasResult:
          type: boolean
          description: Whether the result can be read. A cancelled job may have one.
        id:
          type: string
          format: uuid
        name:
          type: string
        progress:
          $ref: "#/components/schemas/Progress"
        result:
          $ref: "#/components/schemas/PlanResult"
        startedAt:
          type: string
          format: date-time
          description: When its latest attempt began. The time limit counts from here.
        status:
          $ref: "#/components/schemas/JobStatus"
      required:
      - createdAt
      - hasResult
      - id
      - status
    JobPage:
      type: object
      description: "Jobs, newest first."
      properties:
        jobs:
          type: array
          items:
            $ref: "#/components/schemas/Job"
        nextCursor:
          type: string
          description: Pass it as `cursor` for the next page. Absent on the last one.
      required:
      - jobs
    JobRequest:
      type: object
      description: A planning job. Only the area is required.
      properties:
        altitudeMeters:
          type: number
          format: double
          description: "Above home or, with `terrain`, the ground below. Default 50."
        area:
          $ref: "#/components/schemas/Area"
        camera:
          $ref: "#/components/schemas/Camera"
        costs:
          $ref: "#/components/schemas/Costs"
        coverage:
          $ref: "#/components/schemas/Coverage"
        fleet:
          type: array
          description: Vehicles that share the sorties.
          items:
            $ref: "#/components/schemas/FleetMember"
          nullable: true
        goal:
          type: string
          description: Default `tour`.
          enum:
          - tour
          - cycleCover
        home:
          $ref: "#/components/schemas/Position"
        landing:
          $ref: "#/components/schemas/Position"
        launchSites:
          type: object
          description: "GeoJSON points, and lines such as roads, in place of `home`.\
            \ Each tour takes off and lands at one place on them, and a vehicle finishes\
            \ a site before it moves on."
        maxDistanceMeters:
          type: number
          format: double
          description: "No part of a tour is further than this from its take-off,\
            \ over the ground."
        maxHeightMeters:
          type: number
          format: double
          description: "No part of a tour is higher above the ground. Left out, a\
            \ flight above 120 m gets a warning."
        name:
          type: string
          description: "Any text, up to 500 characters."
        runway:
          $ref: "#/components/schemas/Runway"
        separationMeters:
          type: number
          format: double
          description: "With a `fleet`: further than 30 m from every home, the paths\
            \ of two vehicles never come closer than this, whenever each starts."
        solver:
          $ref: "#/components/schemas/SolverOptions"
        sprayer:
          $ref: "#/components/schemas/Sprayer"
        start:
          $ref: "#/components/schemas/Start"
        target:
          $ref: "#/components/schemas/ExportTarget"
        terrain:
          $ref: "#/components/schemas/TerrainOptions"
        tours:
          type: array
          description: "Tours to fly as they are, in the shape of a result's. Only\
            \ their `waypoints`, `vehicle` and circuits are read. They are timed,\
            \ audited and scored, and no waypoint moves."
          items:
            $ref: "#/components/schemas/Tour"
          nullable: true
        transitAltitudeMeters:
          type: number
          format: double
          description: "A copter's height above the ground on the way to, from and\
            \ between fields. No less than `altitudeMeters`. Left out, a ferry below\
            \ 10 m gets a warning."
        vehicle:
          $ref: "#/components/schemas/Vehicle"
        wind:
          $ref: "#/components/schemas/Wind"
      required:
      - area
    JobStatus:
      type: string
      enum:
      - queued
      - running
      - succeeded
      - failed
      - cancelled
    MissionFile:
      type: object
      description: "One flight, on one battery."
      properties:
        durationSeconds:
          type: number
          format: double
          description: As this format's autopilot flies it.
        fileName:
          type: string
        site:
          type: integer
          format: int32
          description: "With `launchSites`: the tour's `site`."
        startSeconds:
          type: number
          format: double
          description: "When to arm it, counted from the first take-off, as these\
            \ files are flown. Absent without a home."
        takeOff:
          $ref: "#/components/schemas/Position"
        tour:
          type: integer
          format: int32
          description: "The tour that it flies, or flies a part of."
      required:
      - durationSeconds
      - fileName
      - tour
    Penalty:
      type: object
      description: The price of skipping one pixel or point.
      properties:
        at:
          type: array
          items:
            type: number
            format: double
          nullable: true
        penalty:
          type: number
          format: double
    PlanResult:
      type: object
      description: The answer to a job.
      properties:
        certificate:
          $ref: "#/components/schemas/Certificate"
        cost:
          $ref: "#/components/schemas/Cost"
        coverage:
          $ref: "#/components/schemas/Covered"
        fleetTargets:
          type: array
          description: "Where a fleet's targets differ: each vehicle's, or null if\
            \ it has none."
          items:
            $ref: "#/components/schemas/ExportTarget"
        flightBound:
          $ref: "#/components/schemas/FlightBound"
        phaseSeconds:
          type: object
          additionalProperties:
            type: number
            format: double
            description: The time that each phase took.
          description: The time that each phase took.
        steps:
          $ref: "#/components/schemas/Steps"
        stopReason:
          type: string
          enum:
          - optimal
          - firstAnswer
          - targetGap
          - stalled
          - timeLimit
          - cancelled
        survey:
          $ref: "#/components/schemas/Survey"
        sweep:
          $ref: "#/components/schemas/Sweep"
        target:
          $ref: "#/components/schemas/ExportTarget"
        tours:
          type: array
          items:
            $ref: "#/components/schemas/Tour"
        warnings:
          type: array
          description: What the pilot should know before flying.
          items:
            type: string
      required:
      - certificate
      - cost
      - coverage
      - phaseSeconds
      - stopReason
      - tours
      - warnings
    PointsArea:
      type: object
      description: "Points among obstacles, each to be crossed in one of its orientations."
      properties:
        clearanceMeters:
          type: number
          format: double
          description: "Kept from obstacles by the flown track. Default: 3 m on the\
            \ globe wherever there is room, else 0."
        crs:
          type: string
          description: Default `wgs84`.
          enum:
          - wgs84
          - local
        keepIn:
          type: object
          description: GeoJSON that no leg leaves.
        obstacles:
          type: object
          description: "GeoJSON: a Polygon or MultiPolygon, bare or in a Feature or\
            \ collection."
        orientations:
          type: integer
          format: int32
          description: "How many, evenly spaced, for points without their own."
        points:
          type: array
          items:
            $ref: "#/components/schemas/Target"
          nullable: true
        type:
          type: string
          enum:
          - points
      required:
      - type
    PolygonArea:
      type: object
      description: "One or more fields, as GeoJSON."
      properties:
        angleDegrees:
          type: number
          format: double
          description: "The direction of the lines. Default: searched."
        clearanceMeters:
          type: number
          format: double
          description: "Kept from `noFly` and holes by the flown track. Default: 3\
            \ m on the globe wherever there is room, else 0."
        corridorWidthMeters:
          type: number
          format: double
          description: "`geometry` holds lines, and the field is this wide along them."
        crs:
          type: string
          description: "Default `wgs84`: lon, lat. `local` is x, y in metres."
          enum:
          - wgs84
          - local
        done:
          type: object
          description: GeoJSON of ground that needs no covering.
        doneAcross:
          type: object
          description: "For `crosshatch`: the same for the lines at right angles to\
            \ those."
        doneAlong:
          type: object
          description: "For `crosshatch`: GeoJSON of ground that needs no more lines\
            \ at `angleDegrees`."
        flyOver:
          type: object
          description: "GeoJSON of ground in the field's holes or beside it that may\
            \ be flown over, and is not covered. `noFly` still holds there."
        geometry:
          type: object
          description: "GeoJSON: a Polygon or MultiPolygon, bare or in a Feature or\
            \ collection. Holes are not flown over."
        keepIn:
          type: object
          description: GeoJSON that no leg leaves. Ground outside it is out of reach.
        marginMeters:
          type: number
          format: double
          description: "Above 0, the field grows by this much. Below 0, it shrinks,\
            \ and so does where one may fly."
        maxGapMeters:
          type: number
          format: double
          description: "Open ground more than half a swath from every border holds\
            \ no wider circle. Default: a fifth of the swath, where `minCoverage`\
            \ is 0.95 or more."
        minCoverage:
          type: number
          format: double
          description: "The least share to cover, up to 1. Default 0.99."
        noFly:
          type: object
          description: "GeoJSON: a Polygon or MultiPolygon, bare or in a Feature or\
            \ collection."
        overfly:
          type: string
          description: "Default `inside`: out only to reach home or another field.\
            \ A fixed wing needs `anywhere`, which is its default."
          enum:
          - inside
          - anywhere
        pattern:
          type: string
          description: "Default `free`. `parallel`: straight lines at one bearing\
            \ cover; a warning says if a wing or a sprayer needs others to meet the\
            \ job. `crosshatch`: that twice, at right angles. `lattice`: the paper's\
            \ tour on a square lattice, as it is."
          enum:
          - free
          - parallel
          - crosshatch
          - lattice
        startLines:
          type: object
          description: "GeoJSON lines to plan from, in order. Resuming puts the lines\
            \ that were not flown here."
        swathWidthMeters:
          type: number
          format: double
          description: Required unless the job has a camera.
        type:
          type: string
          enum:
          - polygon
      required:
      - type
    Position:
      type: object
      description: "A place: latitude and longitude, or x and y where the job is not\
        \ on the globe."
      properties:
        lat:
          type: number
          format: double
          description: "Degrees north, WGS84."
        lon:
          type: number
          format: double
          description: "Degrees east, WGS84."
        x:
          type: number
          format: double
          description: "Metres east, with `crs` local."
        "y":
          type: number
          format: double
          description: "Metres north, with `crs` local."
    Presets:
      type: object
      description: Named hardware. Fields given beside a preset win.
      properties:
        cameras:
          type: array
          items:
            $ref: "#/components/schemas/CameraPreset"
        vehicles:
          type: array
          items:
            $ref: "#/components/schemas/VehiclePreset"
      required:
      - cameras
      - vehicles
    Problem:
      type: object
      description: "An error, as in RFC 9457."
      properties:
        code:
          type: string
          description: A stable name for the cause.
          example: unknown-field
        coordinate:
          type: array
          description: "The place at fault: lon, lat, or x, y and perhaps z."
          items:
            type: number
            format: double
        detail:
          type: string
          description: What is wrong.
        path:
          type: string
          description: "The field, parameter or header at fault."
          example: "area.pixels[3]"
        remedy:
          type: string
          description: What to do about it.
        status:
          type: integer
          format: int32
          description: The HTTP status.
        title:
          type: string
        type:
          type: string
          description: '`urn:furrow:problem:` and the code.'
      required:
      - code
      - detail
      - remedy
      - status
      - title
      - type
    Progress:
      type: object
      description: Where a job stands.
      properties:
        bestCost:
          type: number
          format: double
          description: "Once there is a result, its `cost.total`."
        lowerBound:
          type: number
          format: double
          description: A proven bound on what `bestCost` measures.
        phase:
          type: string
          description: For people to read; the names may change.
        tours:
          type: array
          description: "The best flight so far, to draw and not to fly. Only on a\
            \ running job, never in a list, and absent above 3000 waypoints."
          items:
            $ref: "#/components/schemas/Tour"
      required:
      - phase
    ResumeRequest:
      type: object
      description: "How far a job was flown, as `flown`, `track` or both, and what\
        \ has changed since."
      properties:
        budget:
          $ref: "#/components/schemas/Budget"
        fleet:
          type: array
          description: Replaces the fleet.
          items:
            $ref: "#/components/schemas/FleetMember"
          nullable: true
        flown:
          type: array
          description: Tours that are not listed were not begun.
          items:
            $ref: "#/components/schemas/FlownTour"
          nullable: true
        home:
          $ref: "#/components/schemas/Position"
        loadedAs:
          $ref: "#/components/schemas/ExportTarget"
        name:
          type: string
          description: "Default: the job's own, with \"(resumed)\"."
        noFly:
          type: object
          description: "GeoJSON polygons, added to the job's own no-fly areas or obstacles."
        solver:
          $ref: "#/components/schemas/SolverOptions"
        start:
          $ref: "#/components/schemas/Start"
        track:
          type: object
          description: "GeoJSON lines, in the order of flying. What follows the job's\
            \ tours counts."
        vehicle:
          $ref: "#/components/schemas/Vehicle"
        wind:
          $ref: "#/components/schemas/Wind"
    Runway:
      type: object
      description: "A fixed wing takes off and lands along it, in whichever direction\
        \ faces the wind. Home is where it starts to roll, and where it touches down."
      properties:
        headingDegrees:
          type: number
          format: double
          description: "Clockwise from north. In calm air it is used in this direction,\
            \ if there is room."
    SolverOptions:
      type: object
      description: How hard to try.
      properties:
        algorithm:
          type: string
          description: Default `auto`.
          enum:
          - approximation
          - auto
          - exact
        seed:
          type: integer
          format: int64
          description: Default 0.
        steps:
          type: boolean
          description: "Whether the result shows the steps of the paper's method.\
            \ For up to 10,000 pixels, lattice cells or points."
        targetGap:
          type: number
          format: double
          description: Stop at this certified gap; 0.01 is 1 %. Default 0.
        timeLimitSeconds:
          type: number
          format: double
          description: "From the job's start. Default 10, or 0.6 with `start`. A first\
            \ answer is always finished."
    Sprayer:
      type: object
      description: "A sprayer or spreader. A leg covers only between its ends, and\
        \ a sortie ends with its tank."
      properties:
        litersPerHectare:
          type: number
          format: double
        tankLiters:
          type: number
          format: double
          description: "Default: never empty."
    Start:
      type: object
      description: "The vehicle is in the air. The first tour begins here, and its\
        \ mission has no take-off. It needs a `home` to return to."
      properties:
        altitudeMeters:
          type: number
          format: double
          description: "Above home. The vehicle first climbs or descends on the spot.\
            \ Default: the job's altitude."
        enduranceSeconds:
          type: number
          format: double
          description: "What is left of the battery, until disarming. Required if\
            \ the vehicle has an endurance."
        lat:
          type: number
          format: double
          description: "Degrees north, WGS84."
        liters:
          type: number
          format: double
          description: "What is left in a sprayer's tank. Default: it is full."
        lon:
          type: number
          format: double
          description: "Degrees east, WGS84."
        x:
          type: number
          format: double
          description: "Metres east, with `crs` local."
        "y":
          type: number
          format: double
          description: "Metres north, with `crs` local."
    Step:
      type: object
      description: "One step, with its cost in the certificate's model."
      properties:
        cost:
          type: number
          format: double
        lines:
          type: array
          items:
            $ref: "#/components/schemas/Stroke"
      required:
      - cost
      - lines
    Steps:
      type: object
      description: "With `solver.steps`: the paper's method at work, before any improvement."
      properties:
        cycles:
          $ref: "#/components/schemas/Step"
        relaxation:
          $ref: "#/components/schemas/Step"
        strips:
          $ref: "#/components/schemas/Step"
        tour:
          $ref: "#/components/schemas/Step"
      required:
      - cycles
      - relaxation
      - strips
      - tour
    Stroke:
      type: object
      description: A strip or a cycle.
      properties:
        points:
          type: array
          description: "In the area's own coordinates: pixels, or lon, lat, or x,\
            \ y."
          items:
            type: array
            items:
              type: number
              format: double
        value:
          type: number
          format: double
          description: "In the relaxation: how often the strip is flown."
      required:
      - points
    Survey:
      type: object
      description: The sensor settings that the flights were planned for.
      properties:
        fewestPhotosOfAPoint:
          type: integer
          format: int32
          description: "Over the field as it was given, without its margin."
        groundSampleCentimeters:
          type: number
          format: double
        photoCount:
          type: integer
          format: int32
        photoIntervalSeconds:
          type: number
          format: double
          description: The shortest time between two photos of a line.
        swathWidthMeters:
          type: number
          format: double
        triggerDistanceMeters:
          type: number
          format: double
    Sweep:
      type: object
      description: "The best plain back-and-forth sweep of the same job, with its\
        \ line ends trimmed to the coverage of the answer. `saving` is a share of\
        \ its cost."
      properties:
        angleDegrees:
          type: number
          format: double
        cost:
          type: number
          format: double
        coverageFraction:
          type: number
          format: double
        saving:
          type: number
          format: double
        tours:
          type: array
          items:
            $ref: "#/components/schemas/Tour"
      required:
      - angleDegrees
      - cost
      - coverageFraction
      - saving
      - tours
    Target:
      type: object
      description: A point. Orientations count clockwise from north (the y axis).
      properties:
        at:
          type: array
          description: "`[lon, lat]`, or `[x, y]` in metres."
          items:
            type: number
            format: double
          nullable: true
        done:
          type: boolean
          description: True if it needs no visit. Resuming sets this.
        orientationsDegrees:
          type: array
          items:
            type: number
            format: double
          nullable: true
    TerrainList:
      type: object
      description: "All of an owner's terrains, newest first."
      properties:
        terrains:
          type: array
          items:
            $ref: "#/components/schemas/TerrainSummary"
      required:
      - terrains
    TerrainOptions:
      type: object
      description: Makes `altitudeMeters` count from the ground below.
      properties:
        clearanceMeters:
          type: number
          format: double
          description: "Kept from the ground in every direction, also beside a wall.\
            \ Default: a third of the altitude, at most 15."
        id:
          type: string
          description: From `POST /terrains`.
        toleranceMeters:
          type: number
          format: double
          description: "How far a covering leg may be off its height, and any leg\
            \ below it. Default 5."
    TerrainSummary:
      type: object
      description: A stored elevation model.
      properties:
        bounds:
          type: array
          description: "West, south, east and north in degrees. Past 180 on the antimeridian."
          items:
            type: number
            format: double
        cellMeters:
          type: number
          format: double
          description: The shorter side of a cell.
        createdAt:
          type: string
          format: date-time
        expiresAt:
          type: string
          format: date-time
          description: Each job that uses it puts this off. Absent if it is kept for
            ever.
        highestMeters:
          type: number
          format: double
        id:
          type: string
          format: uuid
          description: Give it as `terrain.id` in a job.
        lowestMeters:
          type: number
          format: double
        name:
          type: string
        storedBytes:
          type: integer
          format: int64
          description: What it takes of the owner's storage.
        warnings:
          type: array
          items:
            type: string
      required:
      - bounds
      - cellMeters
      - createdAt
      - highestMeters
      - id
      - lowestMeters
      - storedBytes
      - warnings
    Tour:
      type: object
      description: "One flight: its corners, the last repeating the first unless it\
        \ begins at `start` or ends at `landing`. Other fields are for the ground."
      properties:
        approach:
          $ref: "#/components/schemas/Circuit"
        durationSeconds:
          type: number
          format: double
          description: "With a home, from arming, or from `start`, to disarming."
        launchedFrom:
          $ref: "#/components/schemas/Waypoint"
        lengthMeters:
          type: number
          format: double
        liters:
          type: number
          format: double
          description: What the sprayer gives out.
        profile:
          $ref: "#/components/schemas/VehicleProfile"
        returnHeightMeters:
          type: number
          format: double
          description: "Above its take-off. A straight return at this height, from\
            \ anywhere on the tour, clears the terrain by 10 m or more."
        site:
          type: integer
          format: int32
          description: "With `launchSites`: the number of its site, counted from 0\
            \ in the order in which they are first used."
        speedMetersPerSecond:
          type: number
          format: double
        startSeconds:
          type: number
          format: double
          description: "When it is armed, counted from the first take-off of the job."
        takeOff:
          $ref: "#/components/schemas/Circuit"
        turnDegrees:
          type: number
          format: double
          description: All its turns together.
        value:
          type: number
          format: double
          description: "With a budget or a value map: the value that it adds to the\
            \ tours before it."
        vehicle:
          type: integer
          format: int32
          description: An index into `fleet`.
        waypoints:
          type: array
          items:
            $ref: "#/components/schemas/Waypoint"
      required:
      - waypoints
    Value:
      type: object
      description: The value of the ground that was not yet done. Ground counts once.
      properties:
        covered:
          type: number
          format: double
        total:
          type: number
          format: double
        upperBound:
          type: number
          format: double
          description: "With a budget: no flights within it gather more."
      required:
      - covered
      - total
    ValueMapList:
      type: object
      description: "All of an owner's value maps, newest first."
      properties:
        valueMaps:
          type: array
          items:
            $ref: "#/components/schemas/ValueMapSummary"
    ValueMapSummary:
      type: object
      description: A stored raster of what ground is worth.
      properties:
        bounds:
          type: array
          description: "West, south, east and north in degrees. Past 180 on the antimeridian."
          items:
            type: number
            format: double
            description: "West, south, east and north in degrees. Past 180 on the\
              \ antimeridian."
        cellMeters:
          type: number
          format: double
          description: The shorter side of a cell.
        createdAt:
          type: string
          format: date-time
        expiresAt:
          type: string
          format: date-time
          description: Each job that uses it puts this off. Absent if it is kept for
            ever.
        highest:
          type: number
          format: double
        id:
          type: string
          format: uuid
          description: Give it as `coverage.valueMap.id` in a job.
        lowest:
          type: number
          format: double
          description: The value of its poorest cell.
        name:
          type: string
        storedBytes:
          type: integer
          format: int64
          description: What it takes of the owner's storage.
        warnings:
          type: array
          items:
            type: string
    ValueMapUse:
      type: object
      description: An uploaded raster that says what ground is worth.
      properties:
        id:
          type: string
          description: From `POST /api/v1/value-maps`.
        penaltyPerUnit:
          type: number
          format: double
          description: "With `penalty`: what a missed unit of value costs."
        threshold:
          type: number
          format: double
          description: "With `subset`: cells from this value up are required."
    Vehicle:
      type: object
      description: "How a drone flies. What is left out comes from its preset, then\
        \ its profile."
      properties:
        accelerationMetersPerSecondSquared:
          type: number
          format: double
        batteryChangeSeconds:
          type: number
          format: double
          description: On the ground between two sorties. Default 120.
        climbMetersPerSecond:
          type: number
          format: double
          description: "Up, and down too unless `descentMetersPerSecond` is given."
        cornerRadiusMeters:
          type: number
          format: double
          description: How far a copter may cut a corner. 0 stops at every waypoint.
        descentMetersPerSecond:
          type: number
          format: double
        enduranceSeconds:
          type: number
          format: double
          description: "Of one battery, less your reserve. Needs a home."
        jerkMetersPerSecondCubed:
          type: number
          format: double
        maxAirspeedMetersPerSecond:
          type: number
          format: double
          description: "In wind, a copter holds its ground speed up to this airspeed."
        navigationPeriodSeconds:
          type: number
          format: double
          description: "With wings: the period of its navigation controller, as ArduPlane's\
            \ `NAVL1_PERIOD`. A longer one needs wider turns and more room. Default\
            \ 17."
        preset:
          type: string
          description: An aircraft from `GET /presets`.
        profile:
          $ref: "#/components/schemas/VehicleProfile"
        relocationSeconds:
          type: number
          format: double
          description: What a move to another of the `launchSites` takes. Default
            600.
        speedMetersPerSecond:
          type: number
          format: double
          description: "Over the ground, default 10. Of a fixed wing, through the\
            \ air, default 15."
        turnRadiusMeters:
          type: number
          format: double
          description: "With wings: every corner leaves room for an arc of this radius,\
            \ or for a wider one if the wind or the navigation period asks for it.\
            \ Default: that of a 30° bank."
        turnSeconds:
          type: number
          format: double
          description: "If given, a turn takes this long for each 90°, whatever the\
            \ profile."
    VehiclePreset:
      type: object
      description: An aircraft. Its endurance is 70 % of the published flight time.
      properties:
        name:
          type: string
          description: For `vehicle.preset`.
        source:
          type: string
          description: Where the figures are published.
        title:
          type: string
        vehicle:
          $ref: "#/components/schemas/Vehicle"
        vtol:
          type: boolean
          description: "True if it is planned with the profile `vtol`. `vehicle` says\
            \ `fixedWing` then, for clients that know no other."
      required:
      - name
      - source
      - title
      - vehicle
    VehicleProfile:
      type: string
      description: "How it flies, with that autopilot's defaults. Default `arducopter`."
      enum:
      - arducopter
      - px4
      - dji
      - fixedWing
      - vtol
    Waypoint:
      type: object
      description: A corner of a tour.
      properties:
        altitudeMeters:
          type: number
          format: double
          description: Above home.
        covering:
          type: boolean
          description: True if the leg that starts here has the sensor on.
        groundElevationMeters:
          type: number
          format: double
          description: "With `terrain`: the ground below, above sea level."
        headingDegrees:
          type: number
          format: double
          description: "At that point, clockwise from north."
        lat:
          type: number
          format: double
        lon:
          type: number
          format: double
        point:
          type: integer
          format: int32
          description: The index of the requested point that is crossed here.
        stop:
          type: boolean
          description: True if the vehicle comes to rest here.
        x:
          type: number
          description: A pixel's coordinate on a grid; metres in a local plane.
        "y":
          type: number
        z:
          type: number
    Wind:
      type: object
      description: A steady wind at the height of the flight.
      properties:
        fromDegrees:
          type: number
          format: double
          description: "Where it blows from, clockwise from north."
        speedMetersPerSecond:
          type: number
          format: double
    Zone:
      type: object
      description: "A part of a field that is required, or has a price if skipped."
      properties:
        geometry:
          type: object
          description: "GeoJSON: a Polygon or MultiPolygon, bare or in a Feature or\
            \ collection."
        penaltyPerSquareMeter:
          type: number
          format: double
  securitySchemes:
    apiKey:
      description: Needed only where the operator has set keys.
      in: header
      name: X-API-Key
      type: apiKey
